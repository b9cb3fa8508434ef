tests = ['docs']

test('install', find_program('test-install'),
  args: meson.project_build_root(),
  suite: 'packaging', env: test_env, depends: [app, cli], protocol: 'tap', timeout: 240)
