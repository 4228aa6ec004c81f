alter table block
    add track        text not null default '',
    add towards_code text not null default '';
comment on column block.name is 'For people. What a block is and where it lies is in the other columns.';
comment on column block.track is 'For a station track, its name within the station.';
comment on column block.towards_code is
    'For a track of the open line that has a usual direction, the station or junction it leads to. Empty on single track.';

-- Earlier releases kept both only in the name: 'POINT track TRACK', and 'LINE POINT>TOWARDS #N' ('-' on single track).
update block set track = substr(name, length(point_code || ' track ') + 1) where kind = 'station_track';
update block
set towards_code = coalesce(substring(substr(name, strpos(name, ' ') + length(point_code) + 1) from '^>(.*) #[0-9]+$'), '')
where kind = 'open_line';

alter table profile add line_names text[];
comment on column profile.line_names is
    'Null if all its lines have numbers. Otherwise the name of the line at each profile_point, or empty where line_no gives it.';
