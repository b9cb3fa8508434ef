cli_sources += files(
  'device-options.c',
  'link-options.c',
  'sequence-output.c',
  'stop-signals.c',
)
