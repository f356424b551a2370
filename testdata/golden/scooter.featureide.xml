<?xml version="1.0" encoding="UTF-8"?>
<extendedFeatureModel>
	<struct>
		<and mandatory="true" name="Kick scooter">
			<alt mandatory="true" name="Frame">
				<feature name="Steel"/>
				<feature name="Carbon"/>
			</alt>
			<and name="Motor">
				<alt abstract="true" mandatory="true" name="Range">
					<feature name="Range=40">
						<attribute name="Range" type="long" unit="km" value="40"/>
					</feature>
					<feature name="Range=80">
						<attribute name="Range" type="long" unit="km" value="80"/>
					</feature>
				</alt>
			</and>
			<feature name="Front light"/>
			<alt abstract="true" mandatory="true" name="Colour">
				<feature name="Colour=red">
					<attribute name="Colour" type="string" unit="" value="red"/>
				</feature>
				<feature name="Colour=sky blue">
					<attribute name="Colour" type="string" unit="" value="sky blue"/>
				</feature>
			</alt>
		</and>
	</struct>
	<constraints>
		<rule><imp><var>Motor</var><var>Front light</var></imp></rule>
		<rule><imp><var>Carbon</var><not><var>Motor</var></not></imp></rule>
		<rule><imp><var>Range=80</var><var>Colour=red</var></imp></rule>
		<rule><imp><var>Carbon</var><var>Colour=red</var></imp></rule>
		<!-- Phi: what the tree and the rules above cannot say -->
		<rule><disj><var>Front light</var><var>Carbon</var><var>Colour=sky blue</var></disj></rule>
	</constraints>
	<comments>
		<c>afmsynth {"attribute":{"name":"Range","host":"Motor","type":"int","unit":"km","null":"-","values":[{"value":40,"feature":"Range=40"},{"value":80,"feature":"Range=80"}],"null_ruled_out":true}}</c>
		<c>afmsynth {"attribute":{"name":"Colour","host":"Kick scooter","type":"text","values":[{"value":"red","feature":"Colour=red"},{"value":"sky blue","feature":"Colour=sky blue"}]}}</c>
		<c>afmsynth {"helpers":{"holders":["Range","Colour"]}}</c>
		<c>afmsynth {"helpers":{"phi_formulas":1}}</c>
		<c>afmsynth {"columns":{}}</c>
	</comments>
</extendedFeatureModel>
