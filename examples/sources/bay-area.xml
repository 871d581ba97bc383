<?xml version="1.0" encoding="utf-8"?>
<!-- Made up for the demo. The traces are rough, the rates are invented, and this is no estimate of the real hazard. -->
<nrml xmlns="http://openquake.org/xmlns/nrml/0.5" xmlns:gml="http://www.opengis.net/gml">
  <sourceModel name="A made-up Bay Area">
    <sourceGroup tectonicRegion="Active Shallow Crust">
      <simpleFaultSource id="east" name="East Bay fault">
        <simpleFaultGeometry>
          <gml:LineString>
            <gml:posList>-122.37 38.01 -122.25 37.87 -122.08 37.67 -121.90 37.47</gml:posList>
          </gml:LineString>
          <dip>90</dip>
          <upperSeismoDepth>0</upperSeismoDepth>
          <lowerSeismoDepth>12</lowerSeismoDepth>
        </simpleFaultGeometry>
        <magScaleRel>WC1994</magScaleRel>
        <ruptAspectRatio>2</ruptAspectRatio>
        <YoungsCoppersmithMFD minMag="5.5" bValue="0.9" binWidth="0.1" characteristicMag="6.85" characteristicRate="0.004"/>
        <rake>180</rake>
      </simpleFaultSource>
      <simpleFaultSource id="coast" name="Coast fault">
        <simpleFaultGeometry>
          <gml:LineString>
            <gml:posList>-123.00 38.25 -122.52 37.70 -122.15 37.30 -121.60 36.88</gml:posList>
          </gml:LineString>
          <dip>90</dip>
          <upperSeismoDepth>0</upperSeismoDepth>
          <lowerSeismoDepth>14</lowerSeismoDepth>
        </simpleFaultGeometry>
        <magScaleRel>WC1994</magScaleRel>
        <ruptAspectRatio>2</ruptAspectRatio>
        <incrementalMFD minMag="6.7" binWidth="0.2">
          <occurRates>0.0012 0.001 0.001 0.0012 0.0015 0.0008</occurRates>
        </incrementalMFD>
        <rake>180</rake>
      </simpleFaultSource>
      <areaSource id="zone" name="Background zone">
        <areaGeometry>
          <gml:Polygon>
            <gml:exterior>
              <gml:LinearRing>
                <gml:posList>-123.1 38.2 -122.0 38.5 -121.2 37.2 -122.1 36.8</gml:posList>
              </gml:LinearRing>
            </gml:exterior>
          </gml:Polygon>
          <upperSeismoDepth>0</upperSeismoDepth>
          <lowerSeismoDepth>15</lowerSeismoDepth>
        </areaGeometry>
        <magScaleRel>WC1994</magScaleRel>
        <ruptAspectRatio>1.5</ruptAspectRatio>
        <truncGutenbergRichterMFD aValue="4.0" bValue="1.0" minMag="5.0" maxMag="6.5"/>
        <nodalPlaneDist>
          <nodalPlane probability="0.8" strike="325" dip="90" rake="180"/>
          <nodalPlane probability="0.2" strike="135" dip="50" rake="90"/>
        </nodalPlaneDist>
        <hypoDepthDist>
          <hypoDepth probability="1" depth="8"/>
        </hypoDepthDist>
      </areaSource>
    </sourceGroup>
  </sourceModel>
</nrml>
