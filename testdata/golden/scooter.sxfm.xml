<?xml version="1.0" encoding="UTF-8"?>
<feature_model name="Kick scooter">
<feature_tree>
:r Kick scooter(f1)
	:m Frame(f2)
		:g (g1) [1,1]
			: Steel(f3)
			: Carbon(f4)
	:o Motor(f5)
		:m Range(f6)
			:g (g2) [1,1]
				: Range=40(f7)
				: Range=80(f8)
	:o Front light(f9)
	:m Colour(f10)
		:g (g3) [1,1]
			: Colour=red(f11)
			: Colour=sky blue(f12)
</feature_tree>
<constraints>
rule_1:~f5 or f9
rule_2:~f4 or ~f5
rule_3:~f8 or f11
rule_4:~f4 or f11
phi_5:f9 or f4 or f12
</constraints>
<meta>
	<data name="afmsynth_1">afmsynth {"attribute":{"name":"Range","host":"Motor","type":"int","unit":"km","null":"-","values":[{"value":40,"feature":"Range=40"},{"value":80,"feature":"Range=80"}],"null_ruled_out":true}}</data>
	<data name="afmsynth_2">afmsynth {"attribute":{"name":"Colour","host":"Kick scooter","type":"text","values":[{"value":"red","feature":"Colour=red"},{"value":"sky blue","feature":"Colour=sky blue"}]}}</data>
	<data name="afmsynth_3">afmsynth {"helpers":{"holders":["Range","Colour"]}}</data>
	<data name="afmsynth_4">afmsynth {"helpers":{"phi_formulas":1}}</data>
	<data name="afmsynth_5">afmsynth {"columns":{}}</data>
</meta>
</feature_model>
