tests = ['patterns', 'scene', 'board', 'link-faults', 'screen-facts', 'command']
window_tests = ['page', 'full-screen']
benchmarks = ['render']
helpers = files('pictures.c')
