#include "tests/formats/reading.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

typedef struct {
    unsigned char bytes[1 << 18];
    size_t size;
} file_bytes;

/* Appends a gzip member: `head`, then `copies` of `unit`. */
static void add_member(file_bytes *file, const char *head, const char *unit, size_t copies) {
    z_stream zip = {.next_out = file->bytes + file->size,
                    .avail_out = (uInt)(sizeof file->bytes - file->size)};
    cr_assert_eq(deflateInit2(&zip, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY), Z_OK);
    const size_t length = strlen(head) + copies * strlen(unit);
    char *text = malloc(length + 1);
    for (char *end = stpcpy(text, head); end < text + length;) {
        end = stpcpy(end, unit);
    }
    zip.next_in = (Bytef *)text;
    zip.avail_in = (uInt)length;
    cr_assert_eq(deflate(&zip, Z_FINISH), Z_STREAM_END);
    file->size += zip.total_out;
    deflateEnd(&zip);
    free(text);
}

static void assert_refused(const file_bytes *file, const char *cause) {
    const reading got = read_bytes("", file->bytes, file->size, NULL);
    cr_assert(got.status == BIS_INVALID && strstr(got.said, cause) != NULL, "%s", got.said);
}

Test(encodings, gzip_members_join_and_damage_is_noticed) {
    static file_bytes file;
    add_member(&file, "1 2\n2", "", 0);
    add_member(&file, " 3\n", "", 0);
    const reading got = read_bytes("", file.bytes, file.size, NULL);
    cr_assert_str_eq(got.graphs, "1-2 2-3");
    file.size--;
    assert_refused(&file, "cut short");
    file.size++;
    file.bytes[file.size - 6] ^= 1;
    assert_refused(&file, "damaged");
}

Test(encodings, gzip_bombs_are_refused_within_the_memory_limit) {
    const char *const bombs[][2] = {{"", "\n"},        {"", "1 2\n"},
                                    {"#", "x"},        {":~@??", "?"},
                                    {"~~~~~~~~", "?"}, {"p edge 2 500000000\n", "e 1 2\n"}};
    for (size_t i = 0; i < sizeof bombs / sizeof *bombs; i++) {
        static file_bytes file;
        file.size = 0;
        add_member(&file, bombs[i][0], bombs[i][1], (8 << 20) / strlen(bombs[i][1]));
        assert_refused(&file, "past the limit");
    }
}

Test(encodings, graph6_may_compress_like_a_bomb) {
    static file_bytes file;
    add_member(&file, "~B??", "?", (size_t)12288 * 12287 / 12);
    const reading got = read_bytes("", file.bytes, file.size, NULL);
    cr_assert_eq(got.status, BIS_OK, "%s", got.said);
}

/* Long enough that characters straddle the reader's chunks. */
Test(encodings, utf16_and_utf32_in_either_order_with_or_without_a_mark) {
    const uint32_t line[] = {'a', ' ', 0x1f600, '\r', '\n', 0xe9, '\t', 'a', '\n'};
    for (uint32_t kind = 0; kind < 8; kind++) {
        const uint32_t width = kind & 1 ? 4 : 2;
        static file_bytes file;
        file.size = 0;
        for (size_t i = kind & 4 ? 0 : 1; i <= (size_t)9 * 4000; i++) {
            const uint32_t code = i == 0 ? 0xfeff : line[(i - 1) % 9];
            const bool pair = width == 2 && code > 0xffff;
            const uint32_t units[] = {pair ? 0xd83d : code, 0xde00};
            for (uint32_t k = 0; k < width * (1U + pair); k++) {
                const uint32_t place = kind & 2 ? width - 1 - k % width : k % width;
                file.bytes[file.size++] = (unsigned char)(units[k / width] >> 8 * place);
            }
        }
        const reading got = read_bytes("", file.bytes, file.size, NULL);
        cr_assert_str_eq(got.graphs, "a-é a-\U0001f600", "kind %u: %s", kind, got.said);
        file.size--;
        assert_refused(&file, "cut short");
    }
}

Test(encodings, binary_files_are_refused) {
    static file_bytes file = {"1 2\n3\0 4\n", 9};
    assert_refused(&file, "line 2: a NUL byte");
    memcpy(file.bytes, "PK\3\4", sizeof "PK\3\4");
    assert_refused(&file, "the zip data is damaged");
}
