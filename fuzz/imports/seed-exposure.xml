<nrml><exposureModel><conversions><area type="per_asset" unit="SQM"/><costTypes>
  <costType name="structural" type="per_area" unit="EUR"/><costType name="contents" type="per_asset" unit="EUR"/>
  <costType name="nonstructural" type="aggregated" unit="#"/></costTypes></conversions>
<assets><asset id="a" taxonomy="MUR/H:1" number="3" area="100"><location lon="1" lat="2"/>
  <costs><cost type="structural" value="10"/><cost type="contents" value="7"/><cost type="nonstructural" value="4"/></costs>
  <occupancies><occupancy period="day" occupants="2"/><occupancy period="night" occupants="6"/></occupancies>
</asset></assets></exposureModel></nrml>
