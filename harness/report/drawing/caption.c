#include "harness/report/drawing/caption.h"

#include "harness/report/escape.h"
#include "harness/report/saving.h"
#include "harness/support/files.h"

static const char *with_sentence(arena *memory, const char *text, const char *sentence) {
    const size_t length = strlen(sentence);
    const bool needs_stop = length > 0 && strchr(".?!", sentence[length - 1]) == NULL;
    return joined(memory, text, " ", formatted(memory, "%s%s", sentence, needs_stop ? "." : ""));
}

bis_status write_caption(const char *folder, const char *name, const figure *drawn,
                         bis_context *context) {
    arena memory = {0};
    const char *text =
        with_sentence(&memory, "", formatted(&memory, "%s (%s)", drawn->title, drawn->subtitle));
    text = with_sentence(&memory, text, drawn->notes);
    text = printable(&memory, with_sentence(&memory, text, drawn->caption));
    const char *line = formatted(&memory, "%s\n", text);
    save_bytes(path_of("%s/%s.caption.txt", folder, name).text, line, strlen(line), context);
    const file_path path = path_of("%s/%s.caption.tex", folder, name);
    output_file file;
    if (start_saving(&file, path.text, context)) {
        fputs("\\caption{", file.stream);
        print_tex_text(file.stream, text);
        fputs("}\n", file.stream);
    }
    arena_clear(&memory);
    return finish_saving(&file, context);
}
