window_tests = ['power', 'whole-job']

with_locale = [find_program('with-locale').full_path(), meson.current_build_dir() / 'locales']
layout = executable('window-layout', 'test-layout.c', dependencies: window_dep)
foreach locale : ['C', 'de_DE', 'zh_TW']
  test(f'layout-@locale@', with_desktop,
    args: [with_locale, locale, layout],
    env: window_env + {'LCD_SCREEN': '1024x600', 'LCD_TEST_CATALOGUES': meson.project_build_root() / 'po'},
    suite: ['window', 'desktop'], depends: [schemas, catalogues], protocol: 'tap', timeout: 240)
endforeach

test('exports', find_program('with-locale'),
  args: [with_locale[1], 'de_DE', executable('window-exports', 'test-exports.c', dependencies: test_dep)],
  suite: 'window', env: test_env, depends: [cli, catalogues], protocol: 'tap', timeout: 240)

test('from-outside', with_desktop,
  args: ['/usr/bin/python3', files('test-from-outside.py'), app],
  suite: ['window', 'desktop'], env: window_env, protocol: 'tap', timeout: 240)
