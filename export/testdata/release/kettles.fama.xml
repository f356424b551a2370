<?xml version="1.0" encoding="UTF-8"?>
<feature-model>
	<feature name="kettles">
		<binaryRelation name="R-1">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Material">
				<setRelation name="R-2">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Plastic"/>
					<groupedFeature name="Steel"/>
					<groupedFeature name="Glass"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-3">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Energy class">
				<setRelation name="R-4">
					<cardinality min="1" max="1"/>
					<groupedFeature name="A+"/>
					<groupedFeature name="A++"/>
					<groupedFeature name="B"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-5">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Keep warm">
				<binaryRelation name="R-6">
					<cardinality min="0" max="1"/>
					<solitaryFeature name="Timer">
						<setRelation name="R-7">
							<cardinality min="1" max="1"/>
							<groupedFeature name="Timer=30"/>
							<groupedFeature name="Timer=60"/>
							<groupedFeature name="Timer=120"/>
						</setRelation>
					</solitaryFeature>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-8">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Connectivity">
				<setRelation name="R-9">
					<cardinality min="1" max="2"/>
					<groupedFeature name="Wi-Fi"/>
					<groupedFeature name="Bluetooth"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-10">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Café mode"/>
		</binaryRelation>
		<binaryRelation name="R-11">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Price">
				<setRelation name="R-12">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Price=25"/>
					<groupedFeature name="Price=39.9"/>
					<groupedFeature name="Price=59"/>
					<groupedFeature name="Price=89"/>
					<groupedFeature name="Price=120"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-13">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Capacity">
				<setRelation name="R-14">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Capacity=1000"/>
					<groupedFeature name="Capacity=1500"/>
					<groupedFeature name="Capacity=1700"/>
					<groupedFeature name="Capacity=2000"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-15">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Keep warm note">
				<setRelation name="R-16">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Keep warm note=30 min"/>
					<groupedFeature name="Keep warm note=Partial"/>
					<groupedFeature name="Keep warm note=unknown"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-17">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Warranty">
				<setRelation name="R-18">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Warranty=1"/>
					<groupedFeature name="Warranty=2"/>
					<groupedFeature name="Warranty=5"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-19">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Warranty note">
				<binaryRelation name="R-20">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="Warranty note=Lifetime"/>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-21">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Conditions">
				<binaryRelation name="R-22">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="whether Bluetooth">
						<setRelation name="R-23">
							<cardinality min="1" max="1"/>
							<groupedFeature name="is Bluetooth"/>
							<groupedFeature name="not Bluetooth"/>
						</setRelation>
					</solitaryFeature>
				</binaryRelation>
				<binaryRelation name="R-24">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="whether Timer">
						<setRelation name="R-25">
							<cardinality min="1" max="1"/>
							<groupedFeature name="is Timer"/>
							<groupedFeature name="not Timer"/>
						</setRelation>
					</solitaryFeature>
				</binaryRelation>
				<binaryRelation name="R-26">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="whether Warranty">
						<setRelation name="R-27">
							<cardinality min="1" max="1"/>
							<groupedFeature name="is Warranty"/>
							<groupedFeature name="not Warranty"/>
						</setRelation>
					</solitaryFeature>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-28">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Products">
				<setRelation name="R-29">
					<cardinality min="1" max="3"/>
					<groupedFeature name="Row Brook"/>
					<groupedFeature name="Row 2"/>
					<groupedFeature name="Row Lagoon"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
	</feature>
	<requires name="C-1" feature="A++" requires="Wi-Fi"/>
	<requires name="C-2" feature="Wi-Fi" requires="Café mode"/>
	<requires name="C-3" feature="Café mode" requires="Capacity=1700"/>
	<requires name="C-4" feature="Capacity=1700" requires="Timer=60"/>
	<requires name="C-5" feature="Warranty=1" requires="Plastic"/>
	<requires name="C-6" feature="Warranty=5" requires="Bluetooth"/>
	<requires name="C-7" feature="is Bluetooth" requires="Bluetooth"/>
	<requires name="C-8" feature="Bluetooth" requires="is Bluetooth"/>
	<requires name="C-9" feature="not Bluetooth" requires="Warranty"/>
	<requires name="C-10" feature="Price=39.9" requires="Keep warm"/>
	<requires name="C-11" feature="Price=59" requires="Keep warm"/>
	<requires name="C-12" feature="Price=89" requires="Keep warm"/>
	<requires name="C-13" feature="Price=120" requires="Keep warm"/>
	<requires name="C-14" feature="Capacity=1700" requires="Timer"/>
	<requires name="C-15" feature="Capacity=2000" requires="Timer"/>
	<requires name="C-16" feature="Steel" requires="Timer"/>
	<requires name="C-17" feature="Glass" requires="Warranty"/>
	<requires name="C-18" feature="Price=39.9" requires="Capacity=1500"/>
	<requires name="C-19" feature="Price=59" requires="Glass"/>
	<requires name="C-20" feature="Capacity=1000" requires="A+"/>
	<requires name="C-21" feature="is Timer" requires="Timer"/>
	<requires name="C-22" feature="Timer" requires="is Timer"/>
	<requires name="C-23" feature="not Timer" requires="Warranty=1"/>
	<requires name="C-24" feature="Timer=60" requires="Connectivity"/>
	<requires name="C-25" feature="Timer=120" requires="Connectivity"/>
	<requires name="C-26" feature="Glass" requires="Connectivity"/>
	<requires name="C-27" feature="A++" requires="Keep warm note"/>
	<requires name="C-28" feature="Price=89" requires="Keep warm note=30 min"/>
	<requires name="C-29" feature="Keep warm note=Partial" requires="Price=59"/>
	<requires name="C-30" feature="is Warranty" requires="Warranty"/>
	<requires name="C-31" feature="Warranty" requires="is Warranty"/>
	<requires name="C-32" feature="not Warranty" requires="Warranty note=Lifetime"/>
	<requires name="C-33" feature="Warranty note=Lifetime" requires="Price=89"/>
	<requires name="C-34" feature="Keep warm note=unknown" requires="Plastic"/>
	<!-- Phi: what the tree and the rules above cannot say -->
	<requires name="C-35" feature="Row Brook" requires="Capacity=1000"/>
	<requires name="C-36" feature="Row Lagoon" requires="Keep warm note=unknown"/>
	<excludes name="C-37" feature="Plastic" excludes="Keep warm"/>
	<excludes name="C-38" feature="Bluetooth" excludes="Price=25"/>
	<excludes name="C-39" feature="Bluetooth" excludes="Price=39.9"/>
	<excludes name="C-40" feature="Bluetooth" excludes="Price=59"/>
	<excludes name="C-41" feature="Price=59" excludes="Capacity=1000"/>
	<excludes name="C-42" feature="Price=59" excludes="Capacity=1500"/>
	<excludes name="C-43" feature="Price=89" excludes="Capacity=1000"/>
	<excludes name="C-44" feature="Price=89" excludes="Capacity=1500"/>
	<excludes name="C-45" feature="Price=120" excludes="Capacity=1000"/>
	<excludes name="C-46" feature="Price=120" excludes="Capacity=1500"/>
	<excludes name="C-47" feature="Capacity=1700" excludes="Timer=30"/>
	<excludes name="C-48" feature="Capacity=2000" excludes="Timer=30"/>
	<excludes name="C-49" feature="Timer=30" excludes="B"/>
	<excludes name="C-50" feature="Timer=60" excludes="B"/>
	<excludes name="C-51" feature="Steel" excludes="Timer=120"/>
	<excludes name="C-52" feature="Glass" excludes="Warranty=1"/>
	<excludes name="C-53" feature="Price=25" excludes="Timer"/>
	<excludes name="C-54" feature="A+" excludes="Connectivity"/>
	<excludes name="C-55" feature="Warranty=1" excludes="Bluetooth"/>
	<excludes name="C-56" feature="Warranty=2" excludes="Bluetooth"/>
	<excludes name="C-57" feature="A+" excludes="Keep warm note"/>
	<excludes name="C-58" feature="Keep warm note=30 min" excludes="Warranty"/>
	<!-- Phi: what the tree and the rules above cannot say -->
	<excludes name="C-59" feature="Row 2" excludes="Plastic"/>
	<!-- afmsynth {"attribute":{"name":"Price","host":"kettles","type":"decimal","unit":"EUR","values":[{"value":25,"feature":"Price=25"},{"value":{"number":"39.9"},"feature":"Price=39.9"},{"value":59,"feature":"Price=59"},{"value":89,"feature":"Price=89"},{"value":120,"feature":"Price=120"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Capacity","host":"kettles","type":"int","unit":"ml","values":[{"value":1000,"feature":"Capacity=1000"},{"value":1500,"feature":"Capacity=1500"},{"value":1700,"feature":"Capacity=1700"},{"value":2000,"feature":"Capacity=2000"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Keep warm note","host":"kettles","type":"text","null":"no note","values":[{"value":"30 min","feature":"Keep warm note=30 min"},{"value":"Partial","feature":"Keep warm note=Partial"},{"value":"unknown","feature":"Keep warm note=unknown"},{"value":"no note"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Timer","host":"Keep warm","type":"int","unit":"min","null":"\u002d","values":[{"value":30,"feature":"Timer=30"},{"value":60,"feature":"Timer=60"},{"value":120,"feature":"Timer=120"},{"value":"\u002d"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Warranty","host":"kettles","type":"int","unit":"years","null":"N/A","values":[{"value":1,"feature":"Warranty=1"},{"value":2,"feature":"Warranty=2"},{"value":5,"feature":"Warranty=5"},{"value":"N/A"}]}} -->
	<!-- afmsynth {"attribute":{"name":"Warranty note","host":"kettles","type":"text","null":"no note","values":[{"value":"Lifetime","feature":"Warranty note=Lifetime"},{"value":"no note"}]}} -->
	<!-- afmsynth {"helpers":{"holders":["Price","Capacity","Keep warm note","Timer","Warranty","Warranty note"]}} -->
	<!-- afmsynth {"helpers":{"conditions":"Conditions","tables":["Products"]}} -->
</feature-model>
