<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented timetable, for illustration only. -->
<timetable station="Kreuzheim Hbf">
  <s id="101-2603020640-2">
    <tl f="F" c="ICE" n="101"/>
    <ar pt="2603020702" pp="5" ppth="Westerau"/>
    <dp pt="2603020705" pp="5" ppth="Ostfelde"/>
  </s>
  <s id="4102-2603020638-4">
    <tl f="N" c="RE" n="4102"/>
    <ar pt="2603020704" pp="3" l="1" ppth="Ostfelde|Lerchenfeld|Sandfurt"/>
    <dp pt="2603020706" pp="3" l="1" ppth="Birkenau West|Ellerbrück|Westerau"/>
  </s>
  <s id="4101-2603020641-4">
    <tl f="N" c="RE" n="4101"/>
    <ar pt="2603020709" pp="6" l="1" ppth="Westerau|Ellerbrück|Birkenau West"/>
    <dp pt="2603020711" pp="6" l="1" ppth="Sandfurt|Lerchenfeld|Ostfelde"/>
  </s>
  <s id="4302-2603020640-6">
    <tl f="N" c="RB" n="4302"/>
    <ar pt="2603020712" pp="7" l="3" ppth="Südtal|Falkenau Ort|Hohenrode|Steinbach Süd|Wiesenmühle"/>
  </s>
  <s id="38102-2603020641-6">
    <tl f="S" c="S" n="38102"/>
    <ar pt="2603020712" pp="4" l="1" ppth="Ostfelde|Rotbach|Lerchenfeld|Sandfurt|Kreuzheim Ost"/>
    <dp pt="2603020714" pp="4" l="1" ppth="Kreuzheim West|Mühlgrund|Tannwiese|Birkenau West"/>
  </s>
  <s id="4201-2603020714-1">
    <tl f="N" c="RE" n="4201"/>
    <dp pt="2603020714" pp="2" l="2" wings="4251-2603020714" ppth="Auental|Fichtenhain|Nordhaven"/>
  </s>
  <s id="4251-2603020714-1">
    <tl f="N" c="RB" n="4251"/>
    <dp pt="2603020714" pp="2" l="25" ppth="Auental|Erlenbruch|Seedorf am Moor"/>
  </s>
  <s id="4301-2603020716-1">
    <tl f="N" c="RB" n="4301"/>
    <dp pt="2603020716" pp="8" l="3" ppth="Wiesenmühle|Steinbach Süd|Hohenrode|Falkenau Ort|Südtal"/>
  </s>
  <s id="2002-2603020657-2">
    <tl f="F" c="IC" n="2002"/>
    <ar pt="2603020718" pp="3" ppth="Nordhaven"/>
    <dp pt="2603020721" pp="3" ppth="Westerau"/>
  </s>
  <s id="38101-2603020702-5">
    <tl f="S" c="S" n="38101"/>
    <ar pt="2603020722" pp="5" l="1" ppth="Birkenau West|Tannwiese|Mühlgrund|Kreuzheim West"/>
    <dp pt="2603020724" pp="5" l="1" ppth="Kreuzheim Ost|Sandfurt|Lerchenfeld|Rotbach|Ostfelde"/>
  </s>
  <s id="102-2603020707-2">
    <tl f="F" c="ICE" n="102"/>
    <ar pt="2603020727" pp="4" ppth="Ostfelde"/>
    <dp pt="2603020730" pp="4" ppth="Westerau"/>
  </s>
  <s id="4104-2603020708-4">
    <tl f="N" c="RE" n="4104"/>
    <ar pt="2603020734" pp="3" l="1" ppth="Ostfelde|Lerchenfeld|Sandfurt"/>
    <dp pt="2603020736" pp="3" l="1" ppth="Birkenau West|Ellerbrück|Westerau"/>
  </s>
  <s id="2001-2603020715-2">
    <tl f="F" c="IC" n="2001"/>
    <ar pt="2603020738" pp="6" ppth="Westerau"/>
    <dp pt="2603020741" pp="6" ppth="Nordhaven"/>
  </s>
  <s id="4103-2603020711-4">
    <tl f="N" c="RE" n="4103"/>
    <ar pt="2603020739" pp="6" l="1" ppth="Westerau|Ellerbrück|Birkenau West"/>
    <dp pt="2603020741" pp="6" l="1" ppth="Sandfurt|Lerchenfeld|Ostfelde"/>
  </s>
  <s id="4304-2603020710-6">
    <tl f="N" c="RB" n="4304"/>
    <ar pt="2603020742" pp="7" l="3" ppth="Südtal|Falkenau Ort|Hohenrode|Steinbach Süd|Wiesenmühle"/>
  </s>
  <s id="38104-2603020711-6">
    <tl f="S" c="S" n="38104"/>
    <ar pt="2603020742" pp="4" l="1" ppth="Ostfelde|Rotbach|Lerchenfeld|Sandfurt|Kreuzheim Ost"/>
    <dp pt="2603020744" pp="4" l="1" ppth="Kreuzheim West|Mühlgrund|Tannwiese|Birkenau West"/>
  </s>
  <s id="4303-2603020746-1">
    <tl f="N" c="RB" n="4303"/>
    <dp pt="2603020746" pp="8" l="3" ppth="Wiesenmühle|Steinbach Süd|Hohenrode|Falkenau Ort|Südtal"/>
  </s>
  <s id="60101-2603020708-2">
    <tl c="GZ" n="60101"/>
    <ar pt="2603020746" ppth="Westerau"/>
    <dp pt="2603020748" ppth="Ostfelde"/>
  </s>
  <s id="4202-2603020722-4">
    <tl f="N" c="RE" n="4202"/>
    <ar pt="2603020748" pp="2" l="2" ppth="Nordhaven|Fichtenhain|Auental"/>
  </s>
  <s id="4401-2603020731-4">
    <tl f="N" c="RB" n="4401"/>
    <ar pt="2603020752" pp="8" l="4" ppth="Birkenau West|Moorbach|Lindenhof"/>
  </s>
  <s id="38103-2603020732-5">
    <tl f="S" c="S" n="38103"/>
    <ar pt="2603020752" pp="5" l="1" ppth="Birkenau West|Tannwiese|Mühlgrund|Kreuzheim West"/>
    <dp pt="2603020754" pp="5" l="1" ppth="Kreuzheim Ost|Sandfurt|Lerchenfeld|Rotbach|Ostfelde"/>
  </s>
  <s id="60102-2603020722-2">
    <tl c="GZ" n="60102"/>
    <ar pt="2603020752" ppth="Nordhaven"/>
    <dp pt="2603020754" ppth="Westerau"/>
  </s>
  <s id="4252-2603020732-4">
    <tl f="N" c="RB" n="4252"/>
    <ar pt="2603020758" pp="1" l="25" ppth="Seedorf am Moor|Erlenbruch|Auental"/>
  </s>
  <s id="4402-2603020759-1">
    <tl f="N" c="RB" n="4402"/>
    <dp pt="2603020759" pp="7" l="4" ppth="Lindenhof|Moorbach|Birkenau West"/>
  </s>
  <s id="103-2603020740-2">
    <tl f="F" c="ICE" n="103"/>
    <ar pt="2603020802" pp="5" ppth="Westerau"/>
    <dp pt="2603020805" pp="5" ppth="Ostfelde"/>
  </s>
  <s id="4106-2603020738-4">
    <tl f="N" c="RE" n="4106"/>
    <ar pt="2603020804" pp="3" l="1" ppth="Ostfelde|Lerchenfeld|Sandfurt"/>
    <dp pt="2603020806" pp="3" l="1" ppth="Birkenau West|Ellerbrück|Westerau"/>
  </s>
  <s id="4105-2603020741-4">
    <tl f="N" c="RE" n="4105"/>
    <ar pt="2603020809" pp="6" l="1" ppth="Westerau|Ellerbrück|Birkenau West"/>
    <dp pt="2603020811" pp="6" l="1" ppth="Sandfurt|Lerchenfeld|Ostfelde"/>
  </s>
  <s id="4306-2603020740-6">
    <tl f="N" c="RB" n="4306"/>
    <ar pt="2603020812" pp="7" l="3" ppth="Südtal|Falkenau Ort|Hohenrode|Steinbach Süd|Wiesenmühle"/>
  </s>
  <s id="38106-2603020741-6">
    <tl f="S" c="S" n="38106"/>
    <ar pt="2603020812" pp="4" l="1" ppth="Ostfelde|Rotbach|Lerchenfeld|Sandfurt|Kreuzheim Ost"/>
    <dp pt="2603020814" pp="4" l="1" ppth="Kreuzheim West|Mühlgrund|Tannwiese|Birkenau West"/>
  </s>
  <s id="4203-2603020814-1">
    <tl f="N" c="RE" n="4203"/>
    <dp pt="2603020814" pp="2" l="2" wings="4253-2603020814" ppth="Auental|Fichtenhain|Nordhaven"/>
  </s>
  <s id="4253-2603020814-1">
    <tl f="N" c="RB" n="4253"/>
    <dp pt="2603020814" pp="2" l="25" ppth="Auental|Erlenbruch|Seedorf am Moor"/>
  </s>
  <s id="4305-2603020816-1">
    <tl f="N" c="RB" n="4305"/>
    <dp pt="2603020816" pp="8" l="3" ppth="Wiesenmühle|Steinbach Süd|Hohenrode|Falkenau Ort|Südtal"/>
  </s>
  <s id="2004-2603020757-2">
    <tl f="F" c="IC" n="2004"/>
    <ar pt="2603020818" pp="3" ppth="Nordhaven"/>
    <dp pt="2603020821" pp="3" ppth="Westerau"/>
  </s>
  <s id="38105-2603020802-5">
    <tl f="S" c="S" n="38105"/>
    <ar pt="2603020822" pp="5" l="1" ppth="Birkenau West|Tannwiese|Mühlgrund|Kreuzheim West"/>
    <dp pt="2603020824" pp="5" l="1" ppth="Kreuzheim Ost|Sandfurt|Lerchenfeld|Rotbach|Ostfelde"/>
  </s>
  <s id="104-2603020807-2">
    <tl f="F" c="ICE" n="104"/>
    <ar pt="2603020827" pp="4" ppth="Ostfelde"/>
    <dp pt="2603020830" pp="4" ppth="Westerau"/>
  </s>
  <s id="4108-2603020808-4">
    <tl f="N" c="RE" n="4108"/>
    <ar pt="2603020834" pp="3" l="1" ppth="Ostfelde|Lerchenfeld|Sandfurt"/>
    <dp pt="2603020836" pp="3" l="1" ppth="Birkenau West|Ellerbrück|Westerau"/>
  </s>
  <s id="2003-2603020815-2">
    <tl f="F" c="IC" n="2003"/>
    <ar pt="2603020838" pp="6" ppth="Westerau"/>
    <dp pt="2603020841" pp="6" ppth="Nordhaven"/>
  </s>
  <s id="4107-2603020811-4">
    <tl f="N" c="RE" n="4107"/>
    <ar pt="2603020839" pp="6" l="1" ppth="Westerau|Ellerbrück|Birkenau West"/>
    <dp pt="2603020841" pp="6" l="1" ppth="Sandfurt|Lerchenfeld|Ostfelde"/>
  </s>
  <s id="4308-2603020810-6">
    <tl f="N" c="RB" n="4308"/>
    <ar pt="2603020842" pp="7" l="3" ppth="Südtal|Falkenau Ort|Hohenrode|Steinbach Süd|Wiesenmühle"/>
  </s>
  <s id="38108-2603020811-6">
    <tl f="S" c="S" n="38108"/>
    <ar pt="2603020842" pp="4" l="1" ppth="Ostfelde|Rotbach|Lerchenfeld|Sandfurt|Kreuzheim Ost"/>
    <dp pt="2603020844" pp="4" l="1" ppth="Kreuzheim West|Mühlgrund|Tannwiese|Birkenau West"/>
  </s>
  <s id="4307-2603020846-1">
    <tl f="N" c="RB" n="4307"/>
    <dp pt="2603020846" pp="8" l="3" ppth="Wiesenmühle|Steinbach Süd|Hohenrode|Falkenau Ort|Südtal"/>
  </s>
  <s id="60103-2603020808-2">
    <tl c="GZ" n="60103"/>
    <ar pt="2603020846" ppth="Westerau"/>
    <dp pt="2603020848" ppth="Ostfelde"/>
  </s>
  <s id="4204-2603020822-4">
    <tl f="N" c="RE" n="4204"/>
    <ar pt="2603020848" pp="2" l="2" ppth="Nordhaven|Fichtenhain|Auental"/>
  </s>
  <s id="4403-2603020831-4">
    <tl f="N" c="RB" n="4403"/>
    <ar pt="2603020852" pp="8" l="4" ppth="Birkenau West|Moorbach|Lindenhof"/>
  </s>
  <s id="38107-2603020832-5">
    <tl f="S" c="S" n="38107"/>
    <ar pt="2603020852" pp="5" l="1" ppth="Birkenau West|Tannwiese|Mühlgrund|Kreuzheim West"/>
    <dp pt="2603020854" pp="5" l="1" ppth="Kreuzheim Ost|Sandfurt|Lerchenfeld|Rotbach|Ostfelde"/>
  </s>
  <s id="60104-2603020822-2">
    <tl c="GZ" n="60104"/>
    <ar pt="2603020852" ppth="Nordhaven"/>
    <dp pt="2603020854" ppth="Westerau"/>
  </s>
  <s id="4254-2603020832-4">
    <tl f="N" c="RB" n="4254"/>
    <ar pt="2603020858" pp="1" l="25" ppth="Seedorf am Moor|Erlenbruch|Auental"/>
  </s>
  <s id="4404-2603020859-1">
    <tl f="N" c="RB" n="4404"/>
    <dp pt="2603020859" pp="7" l="4" ppth="Lindenhof|Moorbach|Birkenau West"/>
  </s>
</timetable>
