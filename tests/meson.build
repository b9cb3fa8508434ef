test_includes = include_directories('.')
test_dep = declare_dependency(
  link_with: static_library('test-support', 'support/test.c',
    include_directories: test_includes,
    dependencies: logic_dep,
  ),
  include_directories: test_includes,
  dependencies: logic_dep,
)

test_env = {
  'LCD_TEST_SOURCE_DIR': meson.project_source_root(),
  'LCD_TEST_CLI': cli.full_path(),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  # A sanitizer's report must not look like one of the command line's own exit statuses.
  'ASAN_OPTIONS': 'exitcode=99:verify_asan_link_order=0',
  'UBSAN_OPTIONS': 'exitcode=99:halt_on_error=1:print_stacktrace=1',
  'G_SLICE': 'always-malloc',
}

window_dep = declare_dependency(
  link_with: static_library('test-window', 'support/window.c', dependencies: [test_dep, app_dep]),
  dependencies: [test_dep, app_dep],
)
with_desktop = find_program(meson.project_source_root() / 'scripts' / 'with-desktop')
window_env = test_env + {
  'LCD_TEST_APP': app.full_path(),
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'src' / 'app',
  # These tests draw with cairo. GTK would still probe Mesa's driver and unload it, which on some
  # processors leaves a leak with no library name to suppress it by.
  'GDK_DEBUG': 'gl-disable',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support' / 'leaks.supp',
}

# Each folder lists its one-file programs: 'name' is test-name.c, or bench-name.c for a benchmark.
foreach folder : [
  'base',
  'panel',
  'timing',
  'formats',
  'sequence',
  'hw',
  'sim',
  'bench',
  'usb',
  'pattern',
  'optics',
  'diagnosis',
  'report',
  'packaging',
  'window',
]
  tests = []
  window_tests = [] # these run on a private desktop
  benchmarks = []
  helpers = [] # sources that the folder's programs share
  subdir(folder)

  deps = [test_dep]
  if helpers.length() > 0
    deps += declare_dependency(link_with: static_library(folder + '-helpers', helpers, dependencies: deps))
  endif
  foreach name : tests
    test(name, executable(f'@folder@-@name@', folder / f'test-@name@.c', dependencies: deps),
      suite: folder, env: test_env, depends: cli, protocol: 'tap', timeout: 240)
  endforeach
  foreach name : window_tests
    test(name, with_desktop,
      args: executable(f'@folder@-@name@', folder / f'test-@name@.c', dependencies: deps + window_dep),
      suite: [folder, 'desktop'], env: window_env, depends: [cli, schemas], protocol: 'tap', timeout: 240)
  endforeach
  foreach name : benchmarks
    benchmark(name, executable(f'@folder@-bench-@name@', folder / f'bench-@name@.c', dependencies: deps),
      suite: folder, env: test_env, depends: cli, timeout: 900, verbose: true)
  endforeach
endforeach
