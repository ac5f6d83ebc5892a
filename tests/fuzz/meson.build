# One line a fuzzer: NAME.c defines LLVMFuzzerTestOneInput, and this names what it links with.
fuzzers = {
  'template': template_dep,
  'highlight': highlight_dep,
  'markdown': markdown_hooks_dep,
  'catalogue': data_dep,
  'front_matter': data_dep,
  'links': build_dep,
  'state': build_dep,
  'search': search_dep,
}

# Every build replays inputs/NAME/ as a test. `./dev fuzz NAME` builds the same code with libFuzzer.
has_libfuzzer = cc.get_id() == 'clang' and '-fsanitize=fuzzer-no-link' in get_option('c_args')
foreach name, needs : fuzzers
  source = files(name + '.c')
  declared = ['-include', meson.current_source_dir() / 'fuzz.h']
  if has_libfuzzer
    executable('fuzz-' + name, source, c_args: declared, link_args: '-fsanitize=fuzzer',
               dependencies: needs)
  else
    test('fuzz inputs of ' + name,
         executable('replay-' + name, source, 'replay.c', c_args: declared,
                    dependencies: [needs, base_dep]),
         args: meson.current_source_dir() / 'inputs' / name, suite: 'unit', timeout: 300)
  endif
endforeach
