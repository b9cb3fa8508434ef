logic_sources += files(
  'bit-mapping.c',
  'catalogue.c',
  'designs-datasheet.c',
  'designs-diagnosis.c',
  'drawing.c',
  'label.c',
  'pattern.c',
  'picture.c',
  'raster.c',
  'scene.c',
)
