/* Writing the completion scripts of bash and zsh. */
#include "cli/completion.h"

#include "cli/commands.h"
#include "cli/options/table.h"

#include <string.h>

static bool takes_directory(const Option *option)
{
    return strcmp(option->value, "DIR") == 0;
}

static bool takes_file(const Option *option)
{
    return strstr(option->value, "FILE") || strcmp(option->value, "GRAPH") == 0;
}

/* The words that an option's value may be, with spaces between. */
static void write_words(FILE *file, const Option *option)
{
    bool listed = option->takes == TAKES_CHOICE || option->takes == TAKES_UNIT;
    for (const char *at = listed ? option->value : option->offers; at && *at; at++)
        fputc(*at == '|' ? ' ' : *at, file);
}

/* Two forms of one command are neighbours in the table. The first stands for both. */
static size_t next_command(size_t i)
{
    return i + 1 +
           (i + 1 < command_count && strcmp(command_table[i].name, command_table[i + 1].name) == 0);
}

static unsigned bits_of(const Command *command)
{
    return command->bit | command_table[next_command((size_t)(command - command_table)) - 1].bit;
}

static void write_commands(FILE *file, char between)
{
    for (size_t i = 0; i < command_count; i = next_command(i)) {
        if (i)
            fputc(between, file);
        fputs(command_table[i].name, file);
    }
}

static void write_names(FILE *file, const Option *option, const char *between)
{
    fprintf(file, "%s%s", option_dashes(option), option->name);
    if (option->alias)
        fprintf(file, "%s--%s", between, option->alias);
}

static void write_bash_values(FILE *file)
{
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!option->value)
            continue;
        fputs("    ", file);
        write_names(file, option, "|");
        fputs(") words='", file);
        write_words(file, option);
        fprintf(file, "' paths=%s ;;\n",
                takes_directory(option) ? "-d"
                : takes_file(option)    ? "-f"
                                        : "");
    }
}

static void write_bash_options(FILE *file, const Command *command)
{
    fprintf(file, "    %s) options='", command->name);
    for (const Option *option = option_table; option < option_table + option_count; option++)
        if (option->commands & bits_of(command)) {
            write_names(file, option, " ");
            fputc(' ', file);
        }
    fputs("' ;;\n", file);
}

static void write_bash(FILE *file)
{
    fputs("# bash completion, from ephold-predict --completion bash\n"
          "_ephold_predict()\n{\n"
          "    local word=$2 previous=$3 command= options words= paths=-f each\n"
          "    # bash splits --name=value at the sign.\n"
          "    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD-2]}\n"
          "    for each in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n"
          "        case $each in ",
          file);
    write_commands(file, '|');
    fputs(") command=$each; break ;; esac\n    done\n    case ${command:-predict} in\n", file);
    for (size_t i = 0; i < command_count; i = next_command(i))
        write_bash_options(file, &command_table[i]);
    fputs("    esac\n    case $previous in\n", file);
    write_bash_values(file);
    fputs("    *)\n"
          "        if [[ $word == -* ]]; then words=$options paths=\n"
          "        elif ((COMP_CWORD == 1)); then words='",
          file);
    write_commands(file, ' ');
    fputs("'\n        fi ;;\n    esac\n"
          "    [[ -z $paths ]] || compopt -o filenames 2>/dev/null\n"
          "    mapfile -t COMPREPLY < <(compgen -W \"$words\" $paths -- \"$word\")\n"
          "}\ncomplete -F _ephold_predict ephold-predict\n",
          file);
}

/* The first clause of a help text, for a place within single quotes and square brackets. */
static void write_zsh_text(FILE *file, const char *text)
{
    int length = (int)strcspn(text, ":;([]");
    length -= length && text[length - 1] == ' ';
    for (int i = 0; i < length; i++)
        if (text[i] == '\'')
            fputs("'\\''", file);
        else
            fputc(text[i], file);
}

static void write_zsh_option(FILE *file, const Option *option, const char *dashes, const char *name)
{
    fprintf(file, "    '%s%s%s[", dashes, name, option->value && dashes[1] ? "=" : "");
    write_zsh_text(file, option->help);
    fputc(']', file);
    if (option->value) {
        fprintf(file, ":%s:{compadd -- ", option->name);
        write_words(file, option);
        fprintf(file, "%s}",
                takes_directory(option) ? "; _files -/"
                : takes_file(option)    ? "; _files"
                                        : "");
    }
    fputs("'\n", file);
}

static void write_zsh(FILE *file)
{
    fputs("#compdef ephold-predict\n# zsh completion, from ephold-predict --completion zsh\n"
          "local -a specs commands_known\ncommands_known=(\n",
          file);
    for (size_t i = 0; i < command_count; i = next_command(i)) {
        fprintf(file, "    '%s:", command_table[i].name);
        write_zsh_text(file, command_table[i].summary);
        fputs("'\n", file);
    }
    fputs(")\nlocal named=${${words[2,CURRENT-1]}[(r)(", file);
    write_commands(file, '|');
    fputs(")]}\ncase ${named:-predict} in\n", file);
    for (size_t i = 0; i < command_count; i = next_command(i)) {
        fprintf(file, "%s) specs=(\n", command_table[i].name);
        for (const Option *option = option_table; option < option_table + option_count; option++) {
            if (!(option->commands & bits_of(&command_table[i])))
                continue;
            write_zsh_option(file, option, option_dashes(option), option->name);
            if (option->alias)
                write_zsh_option(file, option, "--", option->alias);
        }
        fputs(") ;;\n", file);
    }
    fputs("esac\n_arguments -S : $specs '1: :{_describe command commands_known; _files}' "
          "'*:file:_files'\n",
          file);
}

void completion_write(FILE *file, Shell shell)
{
    if (shell == SHELL_BASH)
        write_bash(file);
    else
        write_zsh(file);
}
