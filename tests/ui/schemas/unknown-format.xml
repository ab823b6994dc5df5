<MgmtTree>
  <Node>
    <NodeName>Ratio</NodeName>
    <DFProperties><DFFormat><flaot/></DFFormat></DFProperties>
  </Node>
</MgmtTree>
