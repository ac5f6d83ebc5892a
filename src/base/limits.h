/* Every hard limit on input. Each is far above real use, is listed in the manual, and has a test.
 */
#pragma once

enum {
    /* Bytes in a page, template, data file or catalogue. Files that are only copied have none. */
    LIMIT_SOURCE_SIZE = 64 << 20,
    /* Bytes in one rendered output, and in one string. */
    LIMIT_OUTPUT_SIZE = 256 << 20,

    /* Tags and expressions inside each other. */
    LIMIT_TEMPLATE_NESTING = 200,
    /* Names, literals, symbols and texts in one template. */
    LIMIT_TEMPLATE_TOKENS = 2 * 1000 * 1000,
    /* Macros, blocks, includes and parent templates that are running at once. */
    LIMIT_CALL_DEPTH = 500,
    /* The work of one render: loop turns, calls, and items or runs of bytes handled. */
    LIMIT_RENDER_STEPS = 100 * 1000 * 1000,
    /* Bytes of values made by one render. */
    LIMIT_RENDER_MEMORY = 512 << 20,
    /* Lists and dicts inside each other, in a value that is printed or compared. */
    LIMIT_VALUE_NESTING = 400,

    /* Lists and mappings inside each other, in YAML and JSON. */
    LIMIT_DATA_NESTING = 200,
    /* Values that the aliases of one YAML document may add to it. */
    LIMIT_ALIAS_EXPANSION = 1000 * 1000,

    /* Quotes, lists, spans, brackets and shortcodes inside each other. */
    LIMIT_MARKDOWN_NESTING = 200,
    /* The work of reading one text, beyond an allowance for each of its bytes. */
    LIMIT_MARKDOWN_STEPS = 100 * 1000 * 1000,
    LIMIT_MARKDOWN_STEPS_PER_BYTE = 16,
    /* Bytes of links' targets and shortcodes' bodies, counted at each use, beyond four times the
     * text's own size. */
    LIMIT_MARKDOWN_REPEATS = 32 << 20,

    /* A block of code that is past one of these four is shown plain. Its bytes: */
    LIMIT_HIGHLIGHT_SIZE = 1 << 20,
    /* The work of its rules for each of its bytes, in bytes scanned. */
    LIMIT_HIGHLIGHT_WORK = 400,
    /* Languages inside each other, such as CSS in HTML in Markdown. */
    LIMIT_HIGHLIGHT_NESTING = 32,
    /* Strings, comments, brackets and the like that are open at once. */
    LIMIT_HIGHLIGHT_STATES = 10 * 1000,

    /* Pages whose text shows the text of a page whose text shows... */
    LIMIT_BODY_NESTING = 8,
    /* Folders inside each other. */
    LIMIT_FOLDER_NESTING = 100,
    /* Symbolic links to folders that one build follows. */
    LIMIT_FOLDER_LINKS = 2000,

    /* Bytes in the headers of a request to the preview, and in its body. */
    LIMIT_REQUEST_SIZE = 32 << 10,
    /* Seconds for which a connection to the preview may ask for nothing. */
    LIMIT_IDLE_SECONDS = 10,
};
