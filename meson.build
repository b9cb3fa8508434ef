project('lcdbench', 'c',
  version: '0.1.0',
  license: ['GPL-3.0-or-later', 'CC0-1.0'],
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')
app_id = 'org.lcdbench.LCDbench'

add_project_arguments(
  cc.get_supported_arguments(
    '-Wno-unused-parameter', # signal handlers have fixed signatures
    '-Wno-missing-field-initializers', # option tables end in {NULL}
    '-Wformat=2',
    '-Wno-format-nonliteral', # translated formats; msgfmt checks those
    '-Wmissing-prototypes',
    '-Wstrict-prototypes',
    '-Wold-style-definition',
    '-Wshadow',
    '-Wfloat-conversion',
    '-Wpointer-arith',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="lcdbench"',
  '-DG_LOG_DOMAIN="lcdbench"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  language: 'c',
)

config = configuration_data()
config.set_quoted('LCD_APP_ID', app_id)
config.set_quoted('LCD_VERSION', meson.project_version())
config.set_quoted('LCD_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

# Files compiled into both programs, as paths from the top of the tree.
builtin_files = []

subdir('panels')
subdir('data')
subdir('po')
subdir('src')
if get_option('tests')
  subdir('tests')
endif
