<nrml xmlns:gml="g"><hazardCurves IMT="SA" saPeriod="0.30" investigationTime="50">
<IMLs>0.1 0.2</IMLs><hazardCurve><gml:Point><gml:pos>11 44.9</gml:pos></gml:Point>
<poEs>0.5 0.1</poEs></hazardCurve></hazardCurves></nrml>
