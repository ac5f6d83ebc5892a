#include "cli/open_site.h"

#include "cli/console.h"
#include "cli/scaffold.h"
#include "markdown/markdown.h"

bool open_site_init(OpenSite *open, const char *folder) {
    *open = (OpenSite){.options = {folder ? folder : ".", .find_title = markdown_find_title}};
    site_init(&open->site, pool_create(1));
    return site_open(&open->site, &open->options, &open->diagnostics) &&
           diagnostics_count(&open->diagnostics, SEVERITY_ERROR) == 0;
}

Status open_site_finish(OpenSite *open) {
    Status status = STATUS_DONE;
    for (size_t i = 0; i < open->diagnostics.count; i++) {
        Diagnostic error = open->diagnostics.items[i];
        if (error.severity != SEVERITY_ERROR)
            continue;
        if (error.path && error.path[0] != '/')
            error.path =
                (char *)scaffold_path(open->site.arena, open->options.folder, str_from(error.path))
                    .data;
        console_diagnostic(&error);
        status = STATUS_FAILED;
    }
    Pool *pool = open->site.pool;
    site_finish(&open->site);
    pool_destroy(pool);
    diagnostics_finish(&open->diagnostics);
    return status;
}
