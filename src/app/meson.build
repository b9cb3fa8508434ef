toolkit_deps = [
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
]
app_deps = toolkit_deps + [logic_dep]

# Each folder adds its own sources, and its templates as paths from the top of the tree.
app_sources = []
app_resources = ['ui/style.css']
foreach folder : [
  'shell',
  'panel',
  'timing',
  'exchange',
  'power',
  'traces',
  'backlight',
  'patterns',
  'ddc',
  'optics',
  'diagnosis',
  'job',
]
  subdir(folder)
endforeach

ui_resources = gnome.compile_resources('ui-resources',
  configure_file(
    input: resources_template,
    output: 'ui.gresource.xml',
    configuration: {'FILES': '<file>' + '</file><file>'.join(app_resources) + '</file>'},
  ),
  source_dir: meson.project_source_root(),
  c_name: 'lcd_ui',
)

# Beside the program, so that it runs from the build folder.
schemas = custom_target('schemas',
  input: settings_schema,
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '--targetdir=@OUTDIR@', meson.project_source_root() / 'data'],
  build_by_default: true,
)

app_dep = declare_dependency(
  link_with: static_library('app', app_sources, dependencies: app_deps),
  link_whole: static_library('ui', ui_resources, dependencies: logic_deps),
  dependencies: app_deps,
)

app = executable('lcdbench', 'main.c', dependencies: app_dep, link_depends: schemas, install: true)
alias_target('programs', app, cli, catalogues)
