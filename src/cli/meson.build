cli_sources = files('command.c', 'main.c', 'output.c')
subdir('shared')
foreach folder : [
  'panel',
  'hardware',
  'timing',
  'convert',
  'pattern',
  'power',
  'judge',
  'optics',
  'diagnose',
  'job',
]
  subdir('commands' / folder)
endforeach

cli = executable('lcdbench-cli', cli_sources, dependencies: logic_dep, install: true)
