tests = ['docs']

test('install', find_program('test-install'),
  args: meson.project_build_root(),
  suite: 'packaging', env: test_env + {'ASAN_OPTIONS': 'exitcode=99:detect_leaks=0'}, depends: [app, cli], protocol: 'tap', timeout: 240)

benchmark('start', with_desktop,
  args: [
    'python3',
    files('bench-start.py'),
    shared_module('first-frame', 'first-frame.c', dependencies: toolkit_deps, build_by_default: false),
    executable('empty-window', 'empty-window.c', dependencies: toolkit_deps, build_by_default: false),
    app,
  ],
  suite: 'packaging', timeout: 900, verbose: true)
