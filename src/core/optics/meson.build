logic_sources += files(
  'cie-diagram.c',
  'optics-judge.c',
  'optics-plan.c',
  'optics-sheet.c',
)
