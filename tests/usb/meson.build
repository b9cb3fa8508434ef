# These need umockdev, preloaded, so they are not listed like the other folders' programs.
umockdev = dependency('umockdev-1.0', version: '>= 0.17', required: false)
if not umockdev.found()
  warning('umockdev is missing, so the USB path goes untested')
  subdir_done()
endif

usb_dep = declare_dependency(
  link_with: static_library('usb-emulator', 'emulator.c', 'ftdi-chip.c', 'usbfs.c', '../sim/order.c',
    dependencies: [test_dep, umockdev],
  ),
  dependencies: [test_dep, umockdev],
)
preload = 'libumockdev-preload.so.0'
usb_env = test_env + {'LD_PRELOAD': preload}

foreach name : ['open', 'power']
  test(name, executable(f'usb-@name@', f'test-@name@.c', dependencies: usb_dep),
    suite: 'usb', env: usb_env, depends: cli, protocol: 'tap', timeout: 240)
endforeach
test('window', with_desktop,
  args: ['env', f'LD_PRELOAD=@preload@',
    executable('usb-window', 'test-window.c', dependencies: [usb_dep, window_dep])],
  suite: ['usb', 'desktop'], env: window_env, depends: schemas, protocol: 'tap', timeout: 240)
benchmark('monitor', executable('usb-bench-monitor', 'bench-monitor.c', dependencies: usb_dep),
  suite: 'usb', env: usb_env, depends: cli, verbose: true, timeout: 120)
