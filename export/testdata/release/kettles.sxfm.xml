<?xml version="1.0" encoding="UTF-8"?>
<feature_model name="kettles">
<feature_tree>
:r kettles(f1)
	:m Material(f2)
		:g (g1) [1,1]
			: Plastic(f3)
			: Steel(f4)
			: Glass(f5)
	:m Energy class(f6)
		:g (g2) [1,1]
			: A+(f7)
			: A++(f8)
			: B(f9)
	:o Keep warm(f10)
		:o Timer(f11)
			:g (g7) [1,1]
				: Timer=30(f12)
				: Timer=60(f13)
				: Timer=120(f14)
	:o Connectivity(f15)
		:g (g3) [1,*]
			: Wi-Fi(f16)
			: Bluetooth(f17)
	:o Café mode(f18)
	:m Price(f19)
		:g (g4) [1,1]
			: Price=25(f20)
			: Price=39.9(f21)
			: Price=59(f22)
			: Price=89(f23)
			: Price=120(f24)
	:m Capacity(f25)
		:g (g5) [1,1]
			: Capacity=1000(f26)
			: Capacity=1500(f27)
			: Capacity=1700(f28)
			: Capacity=2000(f29)
	:o Keep warm note(f30)
		:g (g6) [1,1]
			: Keep warm note=30 min(f31)
			: Keep warm note=Partial(f32)
			: Keep warm note=unknown(f33)
	:o Warranty(f34)
		:g (g8) [1,1]
			: Warranty=1(f35)
			: Warranty=2(f36)
			: Warranty=5(f37)
	:o Warranty note(f38)
		:m Warranty note=Lifetime(f39)
	:m Products(f40)
		:g (g9) [1,*]
			: Row Brook(f41)
			: Row 2(f42)
			: Row Lagoon(f43)
</feature_tree>
<constraints>
rule_1:~f3 or ~f10
rule_2:~f8 or f16
rule_3:~f16 or f18
rule_4:~f18 or f28
rule_5:~f28 or f13
rule_6:~f35 or f3
rule_7:f17 or f35 or f36
rule_8:f20 or f10
rule_9:~f17 or f23 or f24
rule_10:f20 or f21 or f28 or f29
rule_11:f26 or f27 or f13 or f14
rule_12:f14 or ~f11 or ~f9
rule_13:~f4 or f12 or f13
rule_14:~f5 or f36 or f37
rule_15:~f21 or f27
rule_16:~f22 or f5
rule_17:~f26 or f7
rule_18:~f20 or ~f11
rule_19:f11 or f35
rule_20:f12 or ~f11 or f15
rule_21:~f5 or f15
rule_22:~f7 or ~f15
rule_23:f37 or ~f34 or ~f17
rule_24:f30 or ~f8
rule_25:~f7 or ~f30
rule_26:~f23 or f31
rule_27:~f31 or ~f34
rule_28:~f32 or f22
rule_29:f34 or f39
rule_30:~f39 or f23
rule_31:~f33 or f3
phi_32:~f41 or f26
phi_33:~f42 or ~f3
phi_34:~f43 or f33
</constraints>
<meta>
	<data name="afmsynth_1">afmsynth {"attribute":{"name":"Price","host":"kettles","type":"decimal","unit":"EUR","values":[{"value":25,"feature":"Price=25"},{"value":{"number":"39.9"},"feature":"Price=39.9"},{"value":59,"feature":"Price=59"},{"value":89,"feature":"Price=89"},{"value":120,"feature":"Price=120"}]}}</data>
	<data name="afmsynth_2">afmsynth {"attribute":{"name":"Capacity","host":"kettles","type":"int","unit":"ml","values":[{"value":1000,"feature":"Capacity=1000"},{"value":1500,"feature":"Capacity=1500"},{"value":1700,"feature":"Capacity=1700"},{"value":2000,"feature":"Capacity=2000"}]}}</data>
	<data name="afmsynth_3">afmsynth {"attribute":{"name":"Keep warm note","host":"kettles","type":"text","null":"no note","values":[{"value":"30 min","feature":"Keep warm note=30 min"},{"value":"Partial","feature":"Keep warm note=Partial"},{"value":"unknown","feature":"Keep warm note=unknown"},{"value":"no note"}]}}</data>
	<data name="afmsynth_4">afmsynth {"attribute":{"name":"Timer","host":"Keep warm","type":"int","unit":"min","null":"-","values":[{"value":30,"feature":"Timer=30"},{"value":60,"feature":"Timer=60"},{"value":120,"feature":"Timer=120"},{"value":"-"}]}}</data>
	<data name="afmsynth_5">afmsynth {"attribute":{"name":"Warranty","host":"kettles","type":"int","unit":"years","null":"N/A","values":[{"value":1,"feature":"Warranty=1"},{"value":2,"feature":"Warranty=2"},{"value":5,"feature":"Warranty=5"},{"value":"N/A"}]}}</data>
	<data name="afmsynth_6">afmsynth {"attribute":{"name":"Warranty note","host":"kettles","type":"text","null":"no note","values":[{"value":"Lifetime","feature":"Warranty note=Lifetime"},{"value":"no note"}]}}</data>
	<data name="afmsynth_7">afmsynth {"helpers":{"holders":["Price","Capacity","Keep warm note","Timer","Warranty","Warranty note"]}}</data>
	<data name="afmsynth_8">afmsynth {"helpers":{"tables":["Products"],"phi_formulas":3}}</data>
</meta>
</feature_model>
