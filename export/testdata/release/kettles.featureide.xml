<?xml version="1.0" encoding="UTF-8"?>
<extendedFeatureModel>
	<struct>
		<and mandatory="true" name="kettles">
			<alt mandatory="true" name="Material">
				<feature name="Plastic"/>
				<feature name="Steel"/>
				<feature name="Glass"/>
			</alt>
			<alt mandatory="true" name="Energy class">
				<feature name="A+"/>
				<feature name="A++"/>
				<feature name="B"/>
			</alt>
			<and name="Keep warm">
				<alt abstract="true" name="Timer">
					<feature name="Timer=30">
						<attribute name="Timer" type="long" unit="min" value="30"/>
					</feature>
					<feature name="Timer=60">
						<attribute name="Timer" type="long" unit="min" value="60"/>
					</feature>
					<feature name="Timer=120">
						<attribute name="Timer" type="long" unit="min" value="120"/>
					</feature>
				</alt>
			</and>
			<or name="Connectivity">
				<feature name="Wi-Fi"/>
				<feature name="Bluetooth"/>
			</or>
			<feature name="Café mode"/>
			<alt abstract="true" mandatory="true" name="Price">
				<feature name="Price=25">
					<attribute name="Price" type="double" unit="EUR" value="25"/>
				</feature>
				<feature name="Price=39.9">
					<attribute name="Price" type="double" unit="EUR" value="39.9"/>
				</feature>
				<feature name="Price=59">
					<attribute name="Price" type="double" unit="EUR" value="59"/>
				</feature>
				<feature name="Price=89">
					<attribute name="Price" type="double" unit="EUR" value="89"/>
				</feature>
				<feature name="Price=120">
					<attribute name="Price" type="double" unit="EUR" value="120"/>
				</feature>
			</alt>
			<alt abstract="true" mandatory="true" name="Capacity">
				<feature name="Capacity=1000">
					<attribute name="Capacity" type="long" unit="ml" value="1000"/>
				</feature>
				<feature name="Capacity=1500">
					<attribute name="Capacity" type="long" unit="ml" value="1500"/>
				</feature>
				<feature name="Capacity=1700">
					<attribute name="Capacity" type="long" unit="ml" value="1700"/>
				</feature>
				<feature name="Capacity=2000">
					<attribute name="Capacity" type="long" unit="ml" value="2000"/>
				</feature>
			</alt>
			<alt abstract="true" name="Keep warm note">
				<feature name="Keep warm note=30 min">
					<attribute name="Keep warm note" type="string" unit="" value="30 min"/>
				</feature>
				<feature name="Keep warm note=Partial">
					<attribute name="Keep warm note" type="string" unit="" value="Partial"/>
				</feature>
				<feature name="Keep warm note=unknown">
					<attribute name="Keep warm note" type="string" unit="" value="unknown"/>
				</feature>
			</alt>
			<alt abstract="true" name="Warranty">
				<feature name="Warranty=1">
					<attribute name="Warranty" type="long" unit="years" value="1"/>
				</feature>
				<feature name="Warranty=2">
					<attribute name="Warranty" type="long" unit="years" value="2"/>
				</feature>
				<feature name="Warranty=5">
					<attribute name="Warranty" type="long" unit="years" value="5"/>
				</feature>
			</alt>
			<and abstract="true" name="Warranty note">
				<feature mandatory="true" name="Warranty note=Lifetime">
					<attribute name="Warranty note" type="string" unit="" value="Lifetime"/>
				</feature>
			</and>
			<or abstract="true" mandatory="true" name="Products">
				<feature name="Row Brook"/>
				<feature name="Row 2"/>
				<feature name="Row Lagoon"/>
			</or>
		</and>
	</struct>
	<constraints>
		<rule><imp><var>Plastic</var><not><var>Keep warm</var></not></imp></rule>
		<rule><imp><var>A++</var><var>Wi-Fi</var></imp></rule>
		<rule><imp><var>Wi-Fi</var><var>Café mode</var></imp></rule>
		<rule><imp><var>Café mode</var><var>Capacity=1700</var></imp></rule>
		<rule><imp><var>Capacity=1700</var><var>Timer=60</var></imp></rule>
		<rule><imp><var>Warranty=1</var><var>Plastic</var></imp></rule>
		<rule><imp><not><var>Bluetooth</var></not><disj><var>Warranty=1</var><var>Warranty=2</var></disj></imp></rule>
		<rule><imp><not><var>Price=25</var></not><var>Keep warm</var></imp></rule>
		<rule><imp><var>Bluetooth</var><disj><var>Price=89</var><var>Price=120</var></disj></imp></rule>
		<rule><imp><not><disj><var>Price=25</var><var>Price=39.9</var></disj></not><disj><var>Capacity=1700</var><var>Capacity=2000</var></disj></imp></rule>
		<rule><imp><disj><var>Capacity=1700</var><var>Capacity=2000</var></disj><disj><var>Timer=60</var><var>Timer=120</var></disj></imp></rule>
		<rule><imp><disj><var>Timer=30</var><var>Timer=60</var></disj><not><var>B</var></not></imp></rule>
		<rule><imp><var>Steel</var><disj><var>Timer=30</var><var>Timer=60</var></disj></imp></rule>
		<rule><imp><var>Glass</var><disj><var>Warranty=2</var><var>Warranty=5</var></disj></imp></rule>
		<rule><imp><var>Price=39.9</var><var>Capacity=1500</var></imp></rule>
		<rule><imp><var>Price=59</var><var>Glass</var></imp></rule>
		<rule><imp><var>Capacity=1000</var><var>A+</var></imp></rule>
		<rule><imp><var>Price=25</var><not><var>Timer</var></not></imp></rule>
		<rule><imp><not><var>Timer</var></not><var>Warranty=1</var></imp></rule>
		<rule><imp><disj><var>Timer=60</var><var>Timer=120</var></disj><var>Connectivity</var></imp></rule>
		<rule><imp><var>Glass</var><var>Connectivity</var></imp></rule>
		<rule><imp><var>A+</var><not><var>Connectivity</var></not></imp></rule>
		<rule><imp><disj><var>Warranty=1</var><var>Warranty=2</var></disj><not><var>Bluetooth</var></not></imp></rule>
		<rule><imp><not><var>Keep warm note</var></not><not><var>A++</var></not></imp></rule>
		<rule><imp><var>A+</var><not><var>Keep warm note</var></not></imp></rule>
		<rule><imp><var>Price=89</var><var>Keep warm note=30 min</var></imp></rule>
		<rule><imp><var>Keep warm note=30 min</var><not><var>Warranty</var></not></imp></rule>
		<rule><imp><var>Keep warm note=Partial</var><var>Price=59</var></imp></rule>
		<rule><imp><not><var>Warranty</var></not><var>Warranty note=Lifetime</var></imp></rule>
		<rule><imp><var>Warranty note=Lifetime</var><var>Price=89</var></imp></rule>
		<rule><imp><var>Keep warm note=unknown</var><var>Plastic</var></imp></rule>
		<!-- Phi: what the tree and the rules above cannot say -->
		<rule><imp><var>Row Brook</var><var>Capacity=1000</var></imp></rule>
		<rule><imp><var>Row 2</var><not><var>Plastic</var></not></imp></rule>
		<rule><imp><var>Row Lagoon</var><var>Keep warm note=unknown</var></imp></rule>
	</constraints>
	<comments>
		<c>afmsynth {"attribute":{"name":"Price","host":"kettles","type":"decimal","unit":"EUR","values":[{"value":25,"feature":"Price=25"},{"value":{"number":"39.9"},"feature":"Price=39.9"},{"value":59,"feature":"Price=59"},{"value":89,"feature":"Price=89"},{"value":120,"feature":"Price=120"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Capacity","host":"kettles","type":"int","unit":"ml","values":[{"value":1000,"feature":"Capacity=1000"},{"value":1500,"feature":"Capacity=1500"},{"value":1700,"feature":"Capacity=1700"},{"value":2000,"feature":"Capacity=2000"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Keep warm note","host":"kettles","type":"text","null":"no note","values":[{"value":"30 min","feature":"Keep warm note=30 min"},{"value":"Partial","feature":"Keep warm note=Partial"},{"value":"unknown","feature":"Keep warm note=unknown"},{"value":"no note"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Timer","host":"Keep warm","type":"int","unit":"min","null":"-","values":[{"value":30,"feature":"Timer=30"},{"value":60,"feature":"Timer=60"},{"value":120,"feature":"Timer=120"},{"value":"-"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Warranty","host":"kettles","type":"int","unit":"years","null":"N/A","values":[{"value":1,"feature":"Warranty=1"},{"value":2,"feature":"Warranty=2"},{"value":5,"feature":"Warranty=5"},{"value":"N/A"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Warranty note","host":"kettles","type":"text","null":"no note","values":[{"value":"Lifetime","feature":"Warranty note=Lifetime"},{"value":"no note"}]}}</c>
		<c>afmsynth {"helpers":{"holders":["Price","Capacity","Keep warm note","Timer","Warranty","Warranty note"]}}</c>
		<c>afmsynth {"helpers":{"tables":["Products"],"phi_formulas":3}}</c>
	</comments>
</extendedFeatureModel>
