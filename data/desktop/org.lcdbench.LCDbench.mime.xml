<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lcdbench-job">
    <comment>LCDbench job</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.lcdbench.LCDbench"/>
    <glob pattern="*.lcdjob"/>
  </mime-type>
</mime-info>
