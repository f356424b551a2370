<?xml version="1.0" encoding="UTF-8"?>
<extendedFeatureModel>
	<struct>
		<and mandatory="true" name="plans">
			<alt name="Support">
				<feature name="Forum"/>
				<feature name="E-mail &amp; chat"/>
				<feature name="Phone, 24/7"/>
			</alt>
			<feature name="SSO"/>
			<alt mandatory="true" name="Region">
				<feature name="EU"/>
				<feature name="US"/>
				<feature name="Côte d’Azur"/>
			</alt>
			<alt abstract="true" mandatory="true" name="Storage">
				<feature name="Storage=512">
					<attribute name="Storage" type="long" unit="MB" value="512"/>
				</feature>
				<feature name="Storage=2048">
					<attribute name="Storage" type="long" unit="MB" value="2048"/>
				</feature>
				<feature name="Storage=102400">
					<attribute name="Storage" type="long" unit="MB" value="102400"/>
				</feature>
				<feature name="Storage=1048576">
					<attribute name="Storage" type="long" unit="MB" value="1048576"/>
				</feature>
			</alt>
			<alt abstract="true" name="Seats">
				<feature name="Seats=1">
					<attribute name="Seats" type="long" unit="" value="1"/>
				</feature>
				<feature name="Seats=10">
					<attribute name="Seats" type="long" unit="" value="10"/>
				</feature>
				<feature name="Seats=500">
					<attribute name="Seats" type="long" unit="" value="500"/>
				</feature>
			</alt>
			<and abstract="true" name="Seats note">
				<feature mandatory="true" name="Seats note=Unlimited">
					<attribute name="Seats note" type="string" unit="" value="Unlimited"/>
				</feature>
			</and>
			<alt abstract="true" name="Since">
				<feature name="Since=2019-03-01">
					<attribute name="Since" type="string" unit="" value="2019-03-01"/>
				</feature>
				<feature name="Since=2021-11-15">
					<attribute name="Since" type="string" unit="" value="2021-11-15"/>
				</feature>
				<feature name="Since=2023-06-30">
					<attribute name="Since" type="string" unit="" value="2023-06-30"/>
				</feature>
			</alt>
			<and abstract="true" name="SSO note">
				<feature mandatory="true" name="SSO note=Planned">
					<attribute name="SSO note" type="string" unit="" value="Planned"/>
				</feature>
			</and>
			<and abstract="true" name="Offline">
				<feature mandatory="true" name="Offline=N/A">
					<attribute name="Offline" type="string" unit="" value="N/A"/>
				</feature>
			</and>
		</and>
	</struct>
	<constraints>
		<rule><imp><var>E-mail &amp; chat</var><var>US</var></imp></rule>
		<rule><imp><var>Seats=1</var><var>Since=2019-03-01</var></imp></rule>
		<rule><imp><var>Since=2019-03-01</var><var>EU</var></imp></rule>
		<rule><imp><var>SSO</var><disj><var>Since=2021-11-15</var><var>Since=2023-06-30</var></disj></imp></rule>
		<rule><imp><var>US</var><disj><var>Seats=10</var><var>Seats=500</var></disj></imp></rule>
		<rule><imp><disj><var>Seats=10</var><var>Seats=500</var></disj><var>E-mail &amp; chat</var></imp></rule>
		<rule><imp><var>Forum</var><var>Storage=2048</var></imp></rule>
		<rule><imp><var>Phone, 24/7</var><var>Côte d’Azur</var></imp></rule>
		<rule><imp><not><var>Storage=1048576</var></not><disj><var>Seats=1</var><var>Seats=10</var></disj></imp></rule>
		<rule><imp><disj><var>Seats=1</var><var>Seats=10</var></disj><disj><var>Since=2019-03-01</var><var>Since=2021-11-15</var></disj></imp></rule>
		<rule><imp><disj><var>Since=2019-03-01</var><var>Since=2021-11-15</var></disj><not><var>Storage=1048576</var></not></imp></rule>
		<rule><imp><disj><var>Storage=512</var><var>Storage=2048</var></disj><var>Seats=1</var></imp></rule>
		<rule><imp><disj><var>Since=2021-11-15</var><var>Since=2023-06-30</var></disj><var>SSO</var></imp></rule>
		<rule><imp><var>E-mail &amp; chat</var><not><var>Offline</var></not></imp></rule>
		<rule><imp><var>Seats=500</var><not><var>Since</var></not></imp></rule>
		<rule><imp><var>Forum</var><var>Offline=N/A</var></imp></rule>
		<rule><imp><var>Phone, 24/7</var><var>Offline=N/A</var></imp></rule>
		<rule><imp><not><var>Storage=512</var></not><var>Support</var></imp></rule>
		<rule><imp><var>Offline=N/A</var><var>Support</var></imp></rule>
		<rule><imp><not><var>Seats</var></not><var>Seats note=Unlimited</var></imp></rule>
		<rule><imp><var>Seats note=Unlimited</var><var>Since=2023-06-30</var></imp></rule>
		<rule><imp><not><var>Since</var></not><var>SSO note=Planned</var></imp></rule>
		<rule><imp><var>SSO note=Planned</var><var>Seats=500</var></imp></rule>
	</constraints>
	<comments>
		<c>afmsynth {"attribute":{"name":"Storage","host":"plans","type":"int","unit":"MB","values":[{"value":512,"feature":"Storage=512"},{"value":2048,"feature":"Storage=2048"},{"value":102400,"feature":"Storage=102400"},{"value":1048576,"feature":"Storage=1048576"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Seats","host":"plans","type":"int","null":"N/A","values":[{"value":1,"feature":"Seats=1"},{"value":10,"feature":"Seats=10"},{"value":500,"feature":"Seats=500"},{"value":"N/A"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Seats note","host":"plans","type":"text","null":"no note","values":[{"value":"Unlimited","feature":"Seats note=Unlimited"},{"value":"no note"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Since","host":"plans","type":"text","null":"N/A","order":[["2019-03-01","2021-11-15","2023-06-30"]],"values":[{"value":"2019-03-01","feature":"Since=2019-03-01"},{"value":"2021-11-15","feature":"Since=2021-11-15"},{"value":"2023-06-30","feature":"Since=2023-06-30"},{"value":"N/A"}]}}</c>
		<c>afmsynth {"attribute":{"name":"SSO note","host":"plans","type":"text","null":"no note","values":[{"value":"Planned","feature":"SSO note=Planned"},{"value":"no note"}]}}</c>
		<c>afmsynth {"attribute":{"name":"Offline","host":"plans","type":"text","null":"no","values":[{"value":"N/A","feature":"Offline=N/A"},{"value":"no"}]}}</c>
		<c>afmsynth {"helpers":{"holders":["Storage","Seats","Seats note","Since","SSO note","Offline"]}}</c>
	</comments>
</extendedFeatureModel>
