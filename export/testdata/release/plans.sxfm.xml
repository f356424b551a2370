<?xml version="1.0" encoding="UTF-8"?>
<feature_model name="plans">
<feature_tree>
:r plans(f1)
	:o Support(f2)
		:g (g1) [1,1]
			: Forum(f3)
			: E-mail &amp; chat(f4)
			: Phone, 24/7(f5)
	:o SSO(f6)
	:m Region(f7)
		:g (g2) [1,1]
			: EU(f8)
			: US(f9)
			: Côte d’Azur(f10)
	:m Storage(f11)
		:g (g3) [1,1]
			: Storage=512(f12)
			: Storage=2048(f13)
			: Storage=102400(f14)
			: Storage=1048576(f15)
	:o Seats(f16)
		:g (g4) [1,1]
			: Seats=1(f17)
			: Seats=10(f18)
			: Seats=500(f19)
	:o Seats note(f20)
		:m Seats note=Unlimited(f21)
	:o Since(f22)
		:g (g5) [1,1]
			: Since=2019-03-01(f23)
			: Since=2021-11-15(f24)
			: Since=2023-06-30(f25)
	:o SSO note(f26)
		:m SSO note=Planned(f27)
	:o Offline(f28)
		:m Offline=N/A(f29)
</feature_tree>
<constraints>
rule_1:~f4 or f9
rule_2:~f17 or f23
rule_3:~f23 or f8
rule_4:~f6 or f24 or f25
rule_5:~f9 or f18 or f19
rule_6:f17 or ~f16 or f4
rule_7:~f3 or f13
rule_8:~f5 or f10
rule_9:f15 or f17 or f18
rule_10:f19 or ~f16 or f23 or f24
rule_11:f25 or ~f22 or ~f15
rule_12:f14 or f15 or f17
rule_13:f23 or ~f22 or f6
rule_14:~f4 or ~f28
rule_15:~f19 or ~f22
rule_16:~f3 or f29
rule_17:~f5 or f29
rule_18:f12 or f2
rule_19:~f29 or f2
rule_20:f16 or f21
rule_21:~f21 or f25
rule_22:f22 or f27
rule_23:~f27 or f19
</constraints>
<meta>
	<data name="afmsynth_1">afmsynth {"attribute":{"name":"Storage","host":"plans","type":"int","unit":"MB","values":[{"value":512,"feature":"Storage=512"},{"value":2048,"feature":"Storage=2048"},{"value":102400,"feature":"Storage=102400"},{"value":1048576,"feature":"Storage=1048576"}]}}</data>
	<data name="afmsynth_2">afmsynth {"attribute":{"name":"Seats","host":"plans","type":"int","null":"N/A","values":[{"value":1,"feature":"Seats=1"},{"value":10,"feature":"Seats=10"},{"value":500,"feature":"Seats=500"},{"value":"N/A"}]}}</data>
	<data name="afmsynth_3">afmsynth {"attribute":{"name":"Seats note","host":"plans","type":"text","null":"no note","values":[{"value":"Unlimited","feature":"Seats note=Unlimited"},{"value":"no note"}]}}</data>
	<data name="afmsynth_4">afmsynth {"attribute":{"name":"Since","host":"plans","type":"text","null":"N/A","order":[["2019-03-01","2021-11-15","2023-06-30"]],"values":[{"value":"2019-03-01","feature":"Since=2019-03-01"},{"value":"2021-11-15","feature":"Since=2021-11-15"},{"value":"2023-06-30","feature":"Since=2023-06-30"},{"value":"N/A"}]}}</data>
	<data name="afmsynth_5">afmsynth {"attribute":{"name":"SSO note","host":"plans","type":"text","null":"no note","values":[{"value":"Planned","feature":"SSO note=Planned"},{"value":"no note"}]}}</data>
	<data name="afmsynth_6">afmsynth {"attribute":{"name":"Offline","host":"plans","type":"text","null":"no","values":[{"value":"N/A","feature":"Offline=N/A"},{"value":"no"}]}}</data>
	<data name="afmsynth_7">afmsynth {"helpers":{"holders":["Storage","Seats","Seats note","Since","SSO note","Offline"]}}</data>
</meta>
</feature_model>
