/* Reading a JSON object of known keys into a structure. */
#ifndef FORMATS_JSON_RECORD_H
#define FORMATS_JSON_RECORD_H

#include "formats/json_walk.h"

typedef enum { MEMBER_NUMBER, MEMBER_FLAG, MEMBER_TEXT, MEMBER_OTHER } MemberKind;

typedef struct {
    const char *key;
    MemberKind kind; /* a double of any finite value, a bool, or a string */
    size_t offset;
    Status (*walk)(Pool *pool, Json *json, void *record); /* for MEMBER_OTHER */
} JsonMember;

/* `members` ends with {0}. Other keys are passed over, and members that are missing or null stay as
 * they are. Strings live in `pool`. */
Status json_record_read(Pool *pool, const char *path, const JsonMember *members, Diag *diag,
                        void *record);

/* The same for the current value, which `what` names. */
Status json_record_walk(Pool *pool, Json *json, const char *what, const JsonMember *members,
                        void *record);

/* The current value as a finite number. */
Status json_record_number(Json *json, const char *key, double *number);

#endif
