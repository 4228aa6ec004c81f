-- Surveyed track as it is imported, and the map of it that a profile set keeps.

create table track_graph (
    dataset_id integer primary key references dataset on delete cascade,
    credit     text    not null
);
comment on table track_graph is 'An infrastructure that has surveyed track, from OpenStreetMap or RailJSON.';
comment on column track_graph.credit is 'The notice that must go with whatever is made from it, or empty.';

create table track_node (
    dataset_id integer          not null references track_graph on delete cascade,
    node_no    integer          not null,
    source     text             not null,
    kind       text             not null check (kind in
        ('plain', 'detector', 'buffer_stop', 'open_end', 'switch', 'single_slip', 'double_slip', 'crossing')),
    name       text             not null,
    latitude   double precision not null,
    longitude  double precision not null,
    derived    boolean          not null,
    primary key (dataset_id, node_no)
);
comment on table track_node is 'A place where tracks end: a switch, a crossing, a signal, or a change along the track.';
comment on column track_node.source is 'Its id in the imported file, such as node/123.';
comment on column track_node.derived is 'The file does not say which moves it allows, so they are a guess.';

create table track (
    dataset_id        integer            not null references track_graph on delete cascade,
    track_no          integer            not null,
    source            text               not null,
    source_from_m     double precision   not null,
    from_node_no      integer            not null,
    to_node_no        integer            not null,
    length_m          double precision   not null,
    latitudes         double precision[] not null,
    longitudes        double precision[] not null,
    line              text               not null,
    name              text               not null,
    usage             text               not null check (usage in ('main', 'branch', 'siding', 'yard')),
    freight_only      boolean            not null,
    usual_direction   text               not null check (usual_direction in ('forward', 'backward', 'both')),
    forward_kmh       integer,
    backward_kmh      integer,
    electrification   text check (electrification in ('none', 'overhead', 'third_rail')),
    voltage_v         integer,
    gradient_permille double precision,
    primary key (dataset_id, track_no)
);
comment on table track is 'One track between two track_nodes. Forward is from the first to the second. Null means that the file is silent.';
comment on column track.source is 'The way or track section of which it is a part, such as way/456.';
comment on column track.source_from_m is 'Where it begins on that.';
comment on column track.latitudes is 'Of its corners, both ends included.';
comment on column track.name is 'Its number within a station, or empty.';
comment on column track.usage is 'A siding is also a loop or a crossover, and a yard is also a spur or an industrial line.';
comment on column track.gradient_permille is 'The rise when running forward.';

create table track_move (
    dataset_id     integer not null references track_graph on delete cascade,
    move_no        integer not null,
    node_no        integer not null,
    one_track_no   integer not null,
    other_track_no integer not null,
    diverging      boolean not null,
    speed_kmh      integer,
    primary key (dataset_id, move_no)
);
comment on table track_move is 'A possible move across a track_node from one track to another, and back.';

create table track_signal (
    dataset_id        integer not null references track_graph on delete cascade,
    signal_no         integer not null,
    source            text    not null,
    name              text    not null,
    kind              text    not null check (kind in ('main', 'combined', 'distant', 'marker')),
    node_no           integer not null,
    approach_track_no integer not null,
    primary key (dataset_id, signal_no)
);
comment on table track_signal is 'A signal in use. All but distant signals end a block.';
comment on column track_signal.approach_track_no is 'It applies to the trains that come to its node along this track.';

create table track_stop (
    dataset_id integer          not null references track_graph on delete cascade,
    stop_no    integer          not null,
    source     text             not null,
    station    text             not null,
    code       text             not null,
    uic_no     text             not null,
    latitude   double precision not null,
    longitude  double precision not null,
    node_no    integer,
    platform   text             not null,
    platform_m integer,
    primary key (dataset_id, stop_no)
);
comment on table track_stop is 'A stopping place on a track or, without a node, a station that is mapped beside the tracks.';
comment on column track_stop.code is 'The railway''s own abbreviation of the station, or empty.';

create table track_route (
    dataset_id    integer   not null references track_graph on delete cascade,
    route_no      integer   not null,
    source        text      not null,
    start_node_no integer   not null,
    track_nos     integer[] not null,
    primary key (dataset_id, route_no)
);
comment on table track_route is 'An interlocking route that the file gives, with its tracks in running order.';

create table map_joint (
    profile_set_id integer          not null references profile_set on delete cascade,
    joint_no       integer          not null,
    source         text             not null,
    kind           text             not null,
    name           text             not null,
    latitude       double precision not null,
    longitude      double precision not null,
    block_name     text             not null,
    primary key (profile_set_id, joint_no)
);
comment on table map_joint is 'A place where map_pieces meet. Its source is empty if Trasse has put it there.';

create table map_piece (
    profile_set_id integer            not null references profile_set on delete cascade,
    piece_no       integer            not null,
    source         text               not null,
    from_joint_no  integer            not null,
    to_joint_no    integer            not null,
    length_m       double precision   not null,
    latitudes      double precision[] not null,
    longitudes     double precision[] not null,
    usage          text               not null,
    forward_kmh    integer            not null,
    backward_kmh   integer            not null,
    block_name     text               not null,
    point_code     text               not null,
    platform       text               not null,
    primary key (profile_set_id, piece_no)
);
comment on table map_piece is
    'A piece of surveyed track in an area. Rail 2n is piece n run forward, and rail 2n + 1 the same run backward. The set of a situation uses the map of the set that it adds to.';
comment on column map_piece.point_code is 'The station at whose platform it lies, or empty.';

create table map_signal (
    profile_set_id integer not null references profile_set on delete cascade,
    signal_no      integer not null,
    rail_no        integer not null,
    name           text    not null,
    derived        boolean not null,
    primary key (profile_set_id, signal_no)
);
comment on table map_signal is 'A main signal at the end of a rail.';

alter table profile add rails integer[];
comment on column profile.rails is 'On surveyed track, pairs of a rail under the train and the metre of the profile at which it begins.';

alter table service_call add platform_section text not null default '';
comment on column service_call.platform_section is 'The part of the platform at which it stops, such as A-C, or empty.';

alter table profile_set add credit text not null default '';
comment on column profile_set.credit is 'The notice that its track data demands on whatever is made from it, or empty.';
