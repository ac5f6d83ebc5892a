project('quoin', 'c',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=release'])

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DQUOIN_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments('-Wshadow', '-Wvla', '-Wstrict-prototypes', '-Wmissing-prototypes',
                             '-Wno-missing-field-initializers'),
  language: 'c')

# The system's Python comes first, because distributions install Pygments and Jinja for that one.
python = find_program('/usr/bin/python3', 'python3')

subdir('src')
quoin = executable('quoin', cli_sources, dependencies: cli_needs, install: true)

# The program prints its own manual page and completions: file, folder and arguments of each.
printed_files = []
if meson.can_run_host_binaries()
  share = get_option('datadir')
  zsh_folder = get_option('prefix') == '/usr' ? 'vendor-completions' : 'site-functions'
  foreach printed : [
    ['quoin.1', get_option('mandir') / 'man1', ['manual']],
    ['quoin.bash', share / 'bash-completion/completions', ['completions', 'bash']],
    ['_quoin', share / 'zsh' / zsh_folder, ['completions', 'zsh']],
    ['quoin.fish', share / 'fish/vendor_completions.d', ['completions', 'fish']],
  ]
    printed_files += custom_target(output: printed[0], command: [quoin, printed[2]], capture: true,
                                   install: true, install_dir: printed[1])
  endforeach
endif

if not get_option('tests').disabled()
  subdir('tests')
endif
