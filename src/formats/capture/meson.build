logic_sources += files(
  'capture-judge.c',
  'capture.c',
  'channel-map.c',
  'csv-layout.c',
  'csv-reader.c',
  'line-reader.c',
  'quantity.c',
  'rail-log.c',
  'trace-export.c',
  'vcd-reader.c',
)
