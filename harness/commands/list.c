#include "harness/cli/result.h"
#include "harness/commands/commands.h"

static json_t *names_from(const char *(*name_at)(size_t index)) {
    json_t *names = json_array();
    for (size_t i = 0; name_at(i) != NULL; i++) {
        json_array_append_new(names, json_string(name_at(i)));
    }
    return names;
}

static bis_status run_list(const options *set, bis_context *context) {
    json_t *variants = json_object();
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->variant_name != NULL) {
            json_object_set_new(variants, commands[i]->name, names_from(commands[i]->variant_name));
        }
    }
    json_t *listing = json_pack("{s:o}", "variants", variants);
    if (option_flag(set, "json")) {
        json_dumpf(listing, stdout, 0);
        putchar('\n');
    } else {
        puts("Variants, the reference first:");
        print_for_people(variants);
        json_object_del(listing, "variants");
        putchar('\n');
        print_for_people(listing);
    }
    json_decref(listing);
    return bis_status_of(context);
}

const command list_command = {
    .name = "list",
    .operands = "",
    .summary = "List the variants, graph families and file formats",
    .example = "list --json",
    .shared_used = "json",
    .run_tool = run_list,
};
