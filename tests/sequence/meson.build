helpers = files('recording.c')
tests = ['judge', 'rails', 'result', 'capture', 'command', 'plot']
window_tests = ['traces']
benchmarks = ['capture']
