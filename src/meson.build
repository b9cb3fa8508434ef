includes = include_directories('.', '..')

logic_deps = [
  dependency('gio-unix-2.0', version: '>= 2.74'),
  dependency('json-glib-1.0', version: '>= 1.6'),
  dependency('libftdi1', version: '>= 1.5'),
  dependency('libusb-1.0'),
  dependency('libpng'),
  cc.find_library('m'),
]

# Everything below the two front ends. Each folder adds its own files.
logic_sources = []
foreach folder : [
  'core/base',
  'core/panel',
  'core/timing',
  'core/sequence',
  'core/backlight',
  'core/pattern',
  'core/optics',
  'core/diagnosis',
  'core/plot',
  'formats/csv',
  'formats/timing',
  'formats/capture',
  'formats/image',
  'formats/optics',
  'formats/report',
  'hw',
  'sim',
  'bench',
  'bench/diagnosis',
]
  subdir(folder)
endforeach

resources_template = files('resources.xml.in')
builtin_resources = gnome.compile_resources('builtin-resources',
  configure_file(
    input: resources_template,
    output: 'builtin.gresource.xml',
    configuration: {'FILES': '<file>' + '</file><file>'.join(builtin_files) + '</file>'},
  ),
  source_dir: meson.project_source_root(),
  c_name: 'lcd_builtin',
)

logic_dep = declare_dependency(
  link_with: static_library('logic', logic_sources,
    include_directories: includes,
    dependencies: logic_deps,
  ),
  # Nothing refers to the resources by name, so the linker would drop them.
  link_whole: static_library('builtin', builtin_resources, dependencies: logic_deps),
  include_directories: includes,
  dependencies: logic_deps,
)

subdir('cli')
subdir('app')
