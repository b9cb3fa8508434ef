logic_sources += files(
  'cycle.c',
  'edge.c',
  'interval.c',
  'judge.c',
  'logic-finder.c',
  'order-checks.c',
  'rail-checks.c',
  'rail-level.c',
  'ramp-finder.c',
  'result-json.c',
  'result.c',
  'waveform.c',
)
