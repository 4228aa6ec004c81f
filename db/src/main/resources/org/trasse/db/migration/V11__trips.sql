create table train_trip (
    profile_set_id integer   not null,
    train_no       integer   not null,
    seq            integer   not null,
    trip_id        text      not null,
    name           text      not null,
    first_stop_seq integer   not null,
    next_call_nos  integer[] not null,
    last_call_nos  integer[] not null,
    primary key (profile_set_id, train_no, seq),
    foreign key (profile_set_id, train_no) references train on delete cascade
);
comment on table train_trip is
    'A published trip that a train carries for some or all of its way. Profile sets of schema 9 and earlier have no rows here.';
comment on column train_trip.trip_id is 'The trip''s id in its timetable. That of a GTFS trip is followed by its day and its start.';
comment on column train_trip.first_stop_seq is 'The booked_stop from which the train carries it.';
comment on column train_trip.next_call_nos is 'For each booked_stop from there on, the trip''s first call at or after it, counted from 0.';
comment on column train_trip.last_call_nos is 'For each booked_stop from there on, the trip''s last call at or before it.';

alter table profile_set_warning add doubt boolean not null default false;
comment on column profile_set_warning.doubt is 'Whether it casts doubt on the results, as a large move of published times does.';

alter table dataset_warning
    add stop_names  text[],
    add calendar_no integer;
comment on column dataset_warning.stop_names is
    'Null unless it names a train that the import could not use. Then that train''s stops, as far as they are known.';
comment on column dataset_warning.calendar_no is 'The feed_calendar of such a train, if it has one.';

alter table feed_trip add next_trip_ids text[] not null default '{}';
comment on column feed_trip.next_trip_ids is 'The trips that its vehicle goes on as, from transfers.txt.';
