builtin_files += [
  'data/boards/60-lcdbench.rules',
  'data/boards/ddc-only.json',
  'data/boards/power-only.json',
  'data/boards/reference.json',
  'data/boards/watch.json',
]

install_data('board.schema.json', install_dir: get_option('datadir') / 'lcdbench')
