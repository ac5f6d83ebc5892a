highlight_driver = executable('highlight_driver', 'driver.c', dependencies: highlight_dep)
