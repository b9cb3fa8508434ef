logic_sources += files(
  'causes.c',
  'diagnose.c',
  'readings.c',
  'reasoning.c',
  'untested.c',
)
