<?xml version="1.0" encoding="utf-8"?>
<nrml xmlns="http://openquake.org/xmlns/nrml/0.5" xmlns:gml="http://www.opengis.net/gml">
  <simpleFaultRupture>
    <magnitude>6.7</magnitude>
    <rake>-90</rake>
    <hypocenter lat="-0.05" lon="10.2" depth="6"/>
    <simpleFaultGeometry>
      <gml:LineString><gml:posList>10 0 10.5 0</gml:posList></gml:LineString>
      <dip>45</dip>
      <upperSeismoDepth>2</upperSeismoDepth>
      <lowerSeismoDepth>12</lowerSeismoDepth>
    </simpleFaultGeometry>
  </simpleFaultRupture>
</nrml>
