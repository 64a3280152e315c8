/* The first lines, the root element or the outer keys of a file. */
#include "formats/head.h"

#include "base/number.h"
#include "base/words.h"

#include <string.h>

static void split(Head *head, const char *at, const char *end)
{
    while ((at += strspn(at, head->separators)) < end) {
        size_t length = 0;
        while (at + length < end && !strchr(head->separators, at[length]))
            length++;
        if (!head->count && (*at == '#' || *at == '%' || words_start(at, "//")))
            return;
        head->integers += strspn(at, "0123456789") == length;
        if (head->count < HEAD_FIELDS) {
            size_t kept = length < HEAD_FIELD_SIZE ? length : HEAD_FIELD_SIZE - 1;
            memcpy(head->field[head->count], at, kept);
            head->field[head->count][kept] = '\0';
        }
        head->count++;
        at += length;
    }
}

bool head_next(Head *head)
{
    head->count = head->integers = 0;
    for (size_t i = 0; i < HEAD_FIELDS; i++)
        head->field[i][0] = '\0';
    while (!head->count && *head->next) {
        const char *end = head->next + strcspn(head->next, "\n");
        if (*end || head->text->ended)
            split(head, head->next, end);
        head->next = end + (*end != '\0');
    }
    return head->count;
}

void head_open(Head *head, const Text *text, const char *separators)
{
    *head = (Head){.text = text, .separators = separators, .next = text->at};
    head_next(head);
}

bool head_some_line(const Text *text, int lines, bool (*test)(const Head *))
{
    Head head;
    head_open(&head, text, HEAD_BLANKS);
    for (int i = 0; i < lines && head.count; i++, head_next(&head))
        if (test(&head))
            return true;
    return false;
}

bool head_is_integers(const Head *head, size_t count)
{
    return head->count == count && head->integers == count;
}

uint64_t head_integer(const Head *head, size_t field)
{
    uint64_t number;
    return number_parse_count(head->field[field], &number) ? number : UINT64_MAX;
}

static const char *past_space(const char *at)
{
    return at + strspn(at, " \t\n");
}

bool head_has_root(const Text *text, const char *name)
{
    const char *at = past_space(text->at);
    while (words_start(at, "<?") || words_start(at, "<!")) {
        const char *close = words_start(at, "<!--") ? "-->" : ">";
        at = strstr(at, close);
        if (!at)
            return false;
        at = past_space(at + strlen(close));
    }
    return *at == '<' && words_start(at + 1, name) && strchr(" \t\n/>:", at[1 + strlen(name)]);
}

/* The closing quote of the string that opens at `at`, or NULL. */
static const char *string_end(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        at += at[0] == '\\' && at[1];
    return *at ? at : NULL;
}

bool head_has_key(const Text *text, const char *key, const char *openers)
{
    const char *at = past_space(text->at);
    if (*at++ != '{')
        return false;
    for (size_t depth = 1; *at && depth; at++) {
        depth = *at == '}' || *at == ']' ? depth - 1 : depth + (*at == '{' || *at == '[');
        if (*at != '"')
            continue;
        const char *name = at + 1;
        at = string_end(at);
        if (!at)
            return false;
        const char *colon = past_space(at + 1);
        if (depth == 1 && *colon == ':' && (size_t)(at - name) == strlen(key) &&
            memcmp(name, key, strlen(key)) == 0)
            return *past_space(colon + 1) && strchr(openers, *past_space(colon + 1));
    }
    return false;
}

bool head_name_holds(const Text *text, const char *part)
{
    return strcasestr(basename(text->path), part);
}
