# The programs that `./dev bench` runs beside quoin.
bench_programs = [
  executable('engine', 'engine.c', dependencies: [template_dep, data_dep], build_by_default: false),
]

md4c_html = dependency('md4c-html', required: false)
if md4c_html.found()
  bench_programs += executable('floor', 'floor.c', dependencies: [base_dep, md4c_html],
                               build_by_default: false)
endif

alias_target('bench-programs', quoin, bench_programs)
