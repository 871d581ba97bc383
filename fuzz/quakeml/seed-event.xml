<quakeml><eventParameters><event publicID="smi:example/query?eventId=77">
<creationInfo><agencyID>An Agency</agencyID></creationInfo>
<origin publicID="o1"><time><value>2020-01-01T01:00:00+01:00</value></time>
  <latitude><value>1</value></latitude><longitude><value>181</value></longitude></origin>
<origin publicID="o2"><evaluationStatus>rejected</evaluationStatus></origin>
<magnitude publicID="m1"><mag><value>5</value></mag><type>ML</type></magnitude>
<magnitude publicID="m2"><mag><value>6</value></mag><type>Mw</type></magnitude>
</event></eventParameters></quakeml>
