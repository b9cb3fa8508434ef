subdir('boards')
subdir('guide')
subdir('desktop')
