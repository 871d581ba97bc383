<nrml xmlns="http://openquake.org/xmlns/nrml/0.5" xmlns:gml="http://www.opengis.net/gml"><sourceModel name="every kind">
<sourceGroup tectonicRegion="Crust" src_interdep="indep" rup_interdep="indep">
<pointSource id="point" name="A point">
<pointGeometry><gml:Point><gml:pos>10 45</gml:pos></gml:Point><upperSeismoDepth>1</upperSeismoDepth><lowerSeismoDepth>20</lowerSeismoDepth></pointGeometry>
<magScaleRel>WC1994</magScaleRel><ruptAspectRatio>1.5</ruptAspectRatio>
<truncGutenbergRichterMFD aValue="3" bValue="1.1" minMag="5" maxMag="6"/>
<nodalPlaneDist><nodalPlane probability="0.4" strike="10" dip="60" rake="-90"/><nodalPlane probability="0.6" strike="20" dip="90" rake="0"/></nodalPlaneDist>
<hypoDepthDist><hypoDepth probability="1" depth="8"/></hypoDepthDist>
</pointSource>
<multiPointSource id="points">
<multiPointGeometry><gml:posList>10 45 10.1 45.2</gml:posList><upperSeismoDepth>0</upperSeismoDepth><lowerSeismoDepth>20</lowerSeismoDepth></multiPointGeometry>
<magScaleRel>PointMSR</magScaleRel><ruptAspectRatio>1</ruptAspectRatio>
<multiMFD kind="incrementalMFD" size="2"><min_mag>5 5.5</min_mag><bin_width>0.5</bin_width><occurRates>0.3 0.2 0.1</occurRates><lengths>2 1</lengths></multiMFD>
<nodalPlaneDist><nodalPlane probability="1" strike="0" dip="90" rake="0"/></nodalPlaneDist>
<hypoDepthDist><hypoDepth probability="1" depth="5"/></hypoDepthDist>
</multiPointSource>
<areaSource id="area">
<areaGeometry discretization="20"><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>10 45 10 46 11 46 11 45</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon><upperSeismoDepth>0</upperSeismoDepth><lowerSeismoDepth>15</lowerSeismoDepth></areaGeometry>
<magScaleRel>PeerMSR</magScaleRel><ruptAspectRatio>1</ruptAspectRatio>
<incrementalMFD minMag="5.05" binWidth="0.1"><occurRates>0.02 0.01</occurRates></incrementalMFD>
<nodalPlaneDist><nodalPlane probability="1" strike="0" dip="45" rake="90"/></nodalPlaneDist>
<hypoDepthDist><hypoDepth probability="1" depth="7"/></hypoDepthDist>
</areaSource>
<simpleFaultSource id="simple">
<simpleFaultGeometry><gml:LineString><gml:posList>10 45 10.5 45.1</gml:posList></gml:LineString><dip>50</dip><upperSeismoDepth>2</upperSeismoDepth><lowerSeismoDepth>16</lowerSeismoDepth></simpleFaultGeometry>
<magScaleRel>WC1994</magScaleRel><ruptAspectRatio>2</ruptAspectRatio>
<YoungsCoppersmithMFD minMag="5.5" bValue="0.9" binWidth="0.1" characteristicMag="6.5" totalMomentRate="1e16"/>
<rake>90</rake>
</simpleFaultSource>
</sourceGroup>
<sourceGroup tectonicRegion="Interface">
<complexFaultSource id="complex">
<complexFaultGeometry>
<faultTopEdge><gml:LineString><gml:posList>179.6 -20 5 -179.6 -20 5</gml:posList></gml:LineString></faultTopEdge>
<intermediateEdge><gml:LineString><gml:posList>179.6 -20.2 15 -179.6 -20.2 15</gml:posList></gml:LineString></intermediateEdge>
<faultBottomEdge><gml:LineString><gml:posList>179.6 -20.4 35 -179.6 -20.4 35</gml:posList></gml:LineString></faultBottomEdge>
</complexFaultGeometry>
<magScaleRel>StrasserInterface</magScaleRel><ruptAspectRatio>1</ruptAspectRatio>
<arbitraryMFD><occurRates>0.01 0.002</occurRates><magnitudes>7 7.4</magnitudes></arbitraryMFD>
<rake>90</rake>
</complexFaultSource>
<characteristicFaultSource id="whole">
<arbitraryMFD><occurRates>0.001</occurRates><magnitudes>7</magnitudes></arbitraryMFD>
<rake>80</rake>
<surface><planarSurface strike="90" dip="42"><topLeft lon="0" lat="0" depth="1"/><topRight lon="0.3" lat="0" depth="1"/><bottomLeft lon="0" lat="-0.1" depth="11"/><bottomRight lon="0.3" lat="-0.1" depth="11"/></planarSurface></surface>
</characteristicFaultSource>
</sourceGroup>
</sourceModel></nrml>
