#include "formats/formats.h"
#include "generators/generators.h"
#include "harness/cli/result.h"
#include "harness/commands/commands.h"

static json_t *names_from(const char *(*name_at)(size_t index)) {
    json_t *names = json_array();
    for (size_t i = 0; name_at(i) != NULL; i++) {
        json_array_append_new(names, json_string(name_at(i)));
    }
    return names;
}

static void print_family(const bis_family *family) {
    int width = printf("  %s", family->name);
    for (const bis_family_key *key = family->keys; key->name != NULL; key++) {
        width +=
            printf("%c%s%s%s", key == family->keys ? ':' : ',', key->name,
                   key->fallback != NULL ? "=" : "", key->fallback != NULL ? key->fallback : "");
    }
    printf("%*s %s\n", width < 37 ? 37 - width : 0, "", family->summary);
}

static void print_listing(const json_t *variants) {
    puts("Variants, the reference first:");
    print_for_people(variants);
    puts("\nFamilies, with their keys and defaults:");
    for (size_t i = 0; bis_family_at(i) != NULL; i++) {
        print_family(bis_family_at(i));
    }
    puts("\nFormats:");
    for (size_t i = 0; bis_format_at(i) != NULL; i++) {
        printf("  %-8s %s\n", bis_format_at(i)->name, bis_format_at(i)->summary);
    }
}

static bis_status run_list(const options *set, bis_context *context) {
    json_t *variants = json_object();
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->variant_name != NULL) {
            json_object_set_new(variants, commands[i]->name, names_from(commands[i]->variant_name));
        }
    }
    json_t *listing =
        json_pack("{s:o, s:o, s:o}", "variants", variants, "families", names_from(bis_family_name),
                  "formats", names_from(bis_format_name));
    if (option_flag(set, &json_option)) {
        print_json_line(listing);
    } else {
        print_listing(variants);
    }
    json_decref(listing);
    return bis_status_of(context);
}

const command list_command = {
    .name = "list",
    .operands = "",
    .summary = "List the variants, graph families and file formats",
    .example = "list --json",
    .shared_used = OPTION_LIST(&json_option),
    .run_tool = run_list,
};
