#include "build/identity.h"

#include <link.h>

#include "base/file.h"

static size_t rounded(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

/* The linker's hash of an object, from one segment of notes. */
static Str find_build_id(Str notes, size_t unit) {
    for (ElfW(Nhdr) note; notes.length >= sizeof note;) {
        memcpy(&note, notes.data, sizeof note);
        size_t start = rounded(sizeof note + note.n_namesz, unit);
        size_t end = rounded(start + note.n_descsz, unit);
        if (end > notes.length)
            break;
        if (note.n_type == NT_GNU_BUILD_ID)
            return str_slice(notes, start, start + note.n_descsz);
        notes = str_skip(notes, end);
    }
    return STR("");
}

static int add_object(struct dl_phdr_info *object, size_t size, void *context) {
    (void)size;
    Hash *hash = context;
    bool is_program = !object->dlpi_name[0];
    if (!is_program && !strchr(object->dlpi_name, '/'))
        return 0; /* the kernel's own */
    Str id = {0};
    for (size_t i = 0; i < object->dlpi_phnum && id.length == 0; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers */
        Str bytes = {(const char *)(object->dlpi_addr + segment->p_vaddr), segment->p_memsz};
        if (segment->p_type == PT_NOTE)
            id = find_build_id(bytes, segment->p_align == 8 ? 8 : 4);
    }
    *hash = hash_mix_str(*hash, id);
    struct stat status;
    if ((is_program || id.length == 0) &&
        stat(is_program ? "/proc/self/exe" : object->dlpi_name, &status) == 0) {
        FileStamp stamp = file_stamp_of(&status);
        *hash = hash_mix(hash_mix(*hash, stamp.size), id.length ? 0 : (uint64_t)stamp.modified);
    }
    return 0;
}

Hash identity_of_program(void) {
    Hash hash = hash_str(STR(QUOIN_VERSION));
    dl_iterate_phdr(add_object, &hash);
    return hash;
}
