<?xml version="1.0" encoding="UTF-8"?>
<feature-model>
	<feature name="plans">
		<binaryRelation name="R-1">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Support">
				<setRelation name="R-2">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Forum"/>
					<groupedFeature name="E-mail &amp; chat"/>
					<groupedFeature name="Phone, 24/7"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-3">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="SSO"/>
		</binaryRelation>
		<binaryRelation name="R-4">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Region">
				<setRelation name="R-5">
					<cardinality min="1" max="1"/>
					<groupedFeature name="EU"/>
					<groupedFeature name="US"/>
					<groupedFeature name="Côte d’Azur"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-6">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Storage">
				<setRelation name="R-7">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Storage=512"/>
					<groupedFeature name="Storage=2048"/>
					<groupedFeature name="Storage=102400"/>
					<groupedFeature name="Storage=1048576"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-8">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Seats">
				<setRelation name="R-9">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Seats=1"/>
					<groupedFeature name="Seats=10"/>
					<groupedFeature name="Seats=500"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-10">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Seats note">
				<binaryRelation name="R-11">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="Seats note=Unlimited"/>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-12">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Since">
				<setRelation name="R-13">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Since=2019-03-01"/>
					<groupedFeature name="Since=2021-11-15"/>
					<groupedFeature name="Since=2023-06-30"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-14">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="SSO note">
				<binaryRelation name="R-15">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="SSO note=Planned"/>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-16">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Offline">
				<binaryRelation name="R-17">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="Offline=N/A"/>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-18">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Conditions">
				<binaryRelation name="R-19">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="whether Seats">
						<setRelation name="R-20">
							<cardinality min="1" max="1"/>
							<groupedFeature name="is Seats"/>
							<groupedFeature name="not Seats"/>
						</setRelation>
					</solitaryFeature>
				</binaryRelation>
				<binaryRelation name="R-21">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="whether Since">
						<setRelation name="R-22">
							<cardinality min="1" max="1"/>
							<groupedFeature name="is Since"/>
							<groupedFeature name="not Since"/>
						</setRelation>
					</solitaryFeature>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
	</feature>
	<requires name="C-1" feature="E-mail &amp; chat" requires="US"/>
	<requires name="C-2" feature="Seats=1" requires="Since=2019-03-01"/>
	<requires name="C-3" feature="Since=2019-03-01" requires="EU"/>
	<requires name="C-4" feature="SSO" requires="Since"/>
	<requires name="C-5" feature="US" requires="Seats"/>
	<requires name="C-6" feature="Seats=10" requires="E-mail &amp; chat"/>
	<requires name="C-7" feature="Seats=500" requires="E-mail &amp; chat"/>
	<requires name="C-8" feature="Forum" requires="Storage=2048"/>
	<requires name="C-9" feature="Phone, 24/7" requires="Côte d’Azur"/>
	<requires name="C-10" feature="Storage=512" requires="Seats"/>
	<requires name="C-11" feature="Storage=2048" requires="Seats"/>
	<requires name="C-12" feature="Storage=102400" requires="Seats"/>
	<requires name="C-13" feature="Seats=1" requires="Since"/>
	<requires name="C-14" feature="Seats=10" requires="Since"/>
	<requires name="C-15" feature="Storage=512" requires="Seats=1"/>
	<requires name="C-16" feature="Storage=2048" requires="Seats=1"/>
	<requires name="C-17" feature="Since=2021-11-15" requires="SSO"/>
	<requires name="C-18" feature="Since=2023-06-30" requires="SSO"/>
	<requires name="C-19" feature="Forum" requires="Offline=N/A"/>
	<requires name="C-20" feature="Phone, 24/7" requires="Offline=N/A"/>
	<requires name="C-21" feature="Storage=2048" requires="Support"/>
	<requires name="C-22" feature="Storage=102400" requires="Support"/>
	<requires name="C-23" feature="Storage=1048576" requires="Support"/>
	<requires name="C-24" feature="Offline=N/A" requires="Support"/>
	<requires name="C-25" feature="is Seats" requires="Seats"/>
	<requires name="C-26" feature="Seats" requires="is Seats"/>
	<requires name="C-27" feature="not Seats" requires="Seats note=Unlimited"/>
	<requires name="C-28" feature="Seats note=Unlimited" requires="Since=2023-06-30"/>
	<requires name="C-29" feature="is Since" requires="Since"/>
	<requires name="C-30" feature="Since" requires="is Since"/>
	<requires name="C-31" feature="not Since" requires="SSO note=Planned"/>
	<requires name="C-32" feature="SSO note=Planned" requires="Seats=500"/>
	<excludes name="C-33" feature="SSO" excludes="Since=2019-03-01"/>
	<excludes name="C-34" feature="US" excludes="Seats=1"/>
	<excludes name="C-35" feature="Storage=512" excludes="Seats=500"/>
	<excludes name="C-36" feature="Storage=2048" excludes="Seats=500"/>
	<excludes name="C-37" feature="Storage=102400" excludes="Seats=500"/>
	<excludes name="C-38" feature="Seats=1" excludes="Since=2023-06-30"/>
	<excludes name="C-39" feature="Seats=10" excludes="Since=2023-06-30"/>
	<excludes name="C-40" feature="Since=2019-03-01" excludes="Storage=1048576"/>
	<excludes name="C-41" feature="Since=2021-11-15" excludes="Storage=1048576"/>
	<excludes name="C-42" feature="E-mail &amp; chat" excludes="Offline"/>
	<excludes name="C-43" feature="Seats=500" excludes="Since"/>
	<!-- afmsynth {"attribute":{"name":"Storage","host":"plans","type":"int","unit":"MB","values":[{"value":512,"feature":"Storage=512"},{"value":2048,"feature":"Storage=2048"},{"value":102400,"feature":"Storage=102400"},{"value":1048576,"feature":"Storage=1048576"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Seats","host":"plans","type":"int","null":"N/A","values":[{"value":1,"feature":"Seats=1"},{"value":10,"feature":"Seats=10"},{"value":500,"feature":"Seats=500"},{"value":"N/A"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Seats note","host":"plans","type":"text","null":"no note","values":[{"value":"Unlimited","feature":"Seats note=Unlimited"},{"value":"no note"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Since","host":"plans","type":"text","null":"N/A","order":[["2019\u002d03\u002d01","2021\u002d11\u002d15","2023\u002d06\u002d30"]],"values":[{"value":"2019\u002d03\u002d01","feature":"Since=2019\u002d03\u002d01"},{"value":"2021\u002d11\u002d15","feature":"Since=2021\u002d11\u002d15"},{"value":"2023\u002d06\u002d30","feature":"Since=2023\u002d06\u002d30"},{"value":"N/A"}]}} -->
	<!-- afmsynth {"attribute":{"name":"SSO note","host":"plans","type":"text","null":"no note","values":[{"value":"Planned","feature":"SSO note=Planned"},{"value":"no note"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Offline","host":"plans","type":"text","null":"no","values":[{"value":"N/A","feature":"Offline=N/A"},{"value":"no"}]}} -->
	<!-- afmsynth {"helpers":{"holders":["Storage","Seats","Seats note","Since","SSO note","Offline"]}} -->
	<!-- afmsynth {"helpers":{"conditions":"Conditions"}} -->
</feature-model>
