helpers = files('wire.c')
tests = ['backlight', 'board', 'bridge', 'chips', 'ddc', 'scaler', 'simulated']
window_tests = ['monitor-page']
