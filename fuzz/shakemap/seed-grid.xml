<shakemap_grid event_id="e1" shakemap_version="2" shakemap_originator="us" shakemap_event_type="ACTUAL">
<event magnitude="6.5" depth="10" lat="-17.5" lon="10" event_timestamp="2020-01-01T00:00:00Z"/>
<grid_specification lon_min="10" lat_min="-18" lon_max="11" lat_max="-17" nlon="2" nlat="2"/>
<grid_field index="1" name="LON" units="dd"/>
<grid_field index="2" name="LAT" units="dd"/>
<grid_field index="3" name="PGA" units="%g"/>
<grid_data>
10 -17 1.5
11 -17 2.5
10 -18 0
11 -18 4e0
</grid_data></shakemap_grid>
