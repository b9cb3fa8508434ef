logic_sources += files(
  'comparison.c',
  'diagnosis-json.c',
  'diagnosis.c',
  'guide.c',
  'known-good.c',
  'probing.c',
)
