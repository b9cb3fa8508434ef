<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.lcdbench.LCDbench" path="/org/lcdbench/LCDbench/">
    <key name="panel" type="s">
      <default>"m215hge-l31"</default>
      <summary>Id of the last panel</summary>
    </key>
    <key name="board" type="s">
      <default>"reference"</default>
      <summary>Id of the last board profile</summary>
    </key>
    <key name="device" type="s">
      <default>"sim"</default>
      <summary>The last device: “sim” or “usb:SERIAL”</summary>
      <description>It is offered at the next start, but never opened unasked.</description>
    </key>
    <key name="job" type="s">
      <default>""</default>
      <summary>Path of the last job</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 690)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
  </schema>
</schemalist>
